// Turns a plan into a model's materials and skins.
#include "base/encoding.h"
#include "companions/stored_skins.h"
#include "materials/material_images.h"

namespace mdl {
namespace {

// The material that tells a skin from the first, or else any that has an image.
uint32_t coverOf(const Model& model, const Skin& skin) {
  const auto rankOf = [&](size_t mesh) {
    const uint32_t number = skin.materials[mesh];
    return model.materials[number].frames.empty()     ? 0
           : number == model.skins[0].materials[mesh] ? 1
                                                      : 2;
  };
  size_t best = 0;
  for (size_t mesh = 1; mesh < skin.materials.size(); ++mesh)
    best = rankOf(mesh) > rankOf(best) ? mesh : best;
  return skin.materials[best];
}

}  // namespace

// False if there is no room. Each use of an image counts, since a script may change that one copy.
bool MaterialImages::addFrame(Material& material, const PlannedImage& source, const Script* script,
                              MemoryBudget& budget) const {
  const auto copy = [&](FileId file, Image& to) {
    to = taken_[file].image;
    return !budget.count(to.pixels.size());
  };
  SkinFrame frame;
  if (!copy(source.file, frame.image)) return false;
  for (size_t i = 0; i < kLayerCount; ++i) {
    if (source.layers[i] && !copy(*source.layers[i], frame.layers[i])) return false;
  }
  if (script) {
    applyAlphaRule(frame.image, script->alpha);
    frame.seconds = script->seconds;
  }
  material.frames.push_back(std::move(frame));
  return true;
}

Material MaterialImages::materialOf(const PlannedMaterial& planned) const {
  Material material = planned.script ? planned.script->material : Material();
  material.name = planned.name;
  material.external = !planned.images.empty() || !planned.missing.empty();
  if (!planned.images.empty()) {
    material.file = printable(taken_[planned.images[0].file].name);
    material.folder = path::folder(index.path(planned.images[0].file));
    if (material.name.empty()) material.name = material.file;
  }
  if (planned.script) {
    // A flash that lacks its image should not hide the gun behind a grey card.
    if (planned.images.empty() && material.blend == Blend::Blended) material.colour.a = 96;
    // Indices have no alpha to test, and in a cut-out the last one would be a hole.
    const bool isIndexed =
        !planned.images.empty() && taken_[planned.images[0].file].image.isIndexed();
    if (isIndexed && material.blend == Blend::Masked) material.blend = Blend::CutOut;
  }
  if (planned.isHidden) {
    material.blend = Blend::Hidden;
    material.statesBlend = true;
  }
  return material;
}

// Null if the plain material is all that there is to draw. A stage that lacks its images is left
// out, and the later ones mean nothing without the first.
std::shared_ptr<const PassList> MaterialImages::passesOf(const PlannedMaterial& planned,
                                                         MemoryBudget& budget) const {
  if (planned.passImages.empty() || planned.isBare()) return nullptr;
  const Script& script = *planned.script;
  const auto list = std::make_shared<PassList>(PassList{{}, script.deforms, script.sort});
  for (size_t i = 0; i < script.passes.size(); ++i) {
    Pass pass = script.passes[i].pass;
    bool hasAlpha = pass.colour.a != 1 || pass.opacity || pass.isHighlight;
    for (const FileId file : planned.passImages[i]) {
      // Each use of an image is a texture of its own.
      const Image& image = taken_[file].image;
      if (budget.count(image.pixels.size())) return nullptr;
      pass.frames.push_back({image, script.passes[i].seconds});
      hasAlpha = hasAlpha || image.hasAlpha();
    }
    if (pass.frames.empty() && !script.passes[i].images.empty()) {
      if (i == 0 && pass.writesDepth) return nullptr;
      continue;
    }
    // Light that is known to be added gets the alpha that it needs over a transparent background.
    if (!hasAlpha) pass.behind = {pass.behind.one + pass.behind.alpha, 0, pass.behind.colour};
    list->passes.push_back(std::move(pass));
  }
  list->measureLoop();
  return list->passes.empty() ? nullptr : list;
}

void MaterialImages::warnOfScripts(const MaterialPlan& chosen) const {
  std::vector<std::string> missing;
  const PlannedMaterial* cut = nullptr;
  for (const PlannedMaterial& planned : chosen.all) {
    if (!cut && planned.script && !planned.script->omitted.empty()) cut = &planned;
    if (planned.isBare()) continue;  // It has a warning of its own.
    for (const std::string& name : planned.missingInPasses) {
      addOnce(missing, name);
    }
  }
  if (!missing.empty()) {
    const std::string more =
        missing.size() > 1 ? join({" (and ", missing.size() - 1, " more)"}) : "";
    builder_.warn({"missing-stage",
                   join({"The image ", missing[0], more, " of a shader's stage was not found."})});
  }
  if (!cut) return;
  std::string all;
  for (const std::string& each : cut->script->omitted) all += join({all.empty() ? "" : ", ", each});
  builder_.warn({"undrawn-shader",
                 join({"Some of the shader ", printable(cut->key), " is not drawn: ", all, "."})});
}

void MaterialImages::applyToModel(const MaterialPlan& chosen) const {
  Model& model = builder_.model;
  MemoryBudget budget;
  std::optional<Diagnostic> guess;
  bool hasRoom = true;
  for (const PlannedMaterial& planned : chosen.all) {
    Material& material = model.materials.emplace_back(materialOf(planned));
    for (const PlannedImage& image : planned.images)
      hasRoom &= addFrame(material, image, planned.script, budget);
    model.chooseBlend(material);
    material.passes = passesOf(planned, budget);
    if (planned.isGuess && !guess) guess = guessWarning(planned.name, material.file);
    namedMaterialsOf(model).usesShaderNames |= planned.isByName;
  }
  if (guess) builder_.warn(*guess);
  warnOfScripts(chosen);
  if (!hasRoom)
    builder_.warn({errors::kTooLarge, "Some images were left out, for want of memory."});

  model.skins = chosen.skins;
  for (Skin& skin : model.skins) skin.cover = coverOf(model, skin);
  for (uint32_t i = 0; i < model.meshes.size(); ++i) {
    model.meshes[i].material = i;
    model.meshes[i].isHidden =
        std::all_of(model.skins.begin(), model.skins.end(), [&](const Skin& skin) {
          return model.materials[skin.materials[i]].blend == Blend::Hidden;
        });
  }
}

}  // namespace mdl
