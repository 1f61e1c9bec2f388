// Turns outfits into a model's materials and skins.
#include <algorithm>

#include "base/encoding.h"
#include "games/materials/outfits.h"

namespace mdl {
namespace {

// Each material has its own copy, since a script may change it. False if there is no room for that.
bool addFrame(Material& material, const Wardrobe& wardrobe, const OutfitImage& source,
              const Script* script, MemoryBudget& budget) {
  const auto copy = [&](FileId file, Image& to) {
    if (budget.spend(wardrobe.images[file].pixels.size())) return false;
    to = wardrobe.images[file];
    return true;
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

Material materialOf(const Outfit& outfit, const Wardrobe& wardrobe) {
  Material material = outfit.script ? outfit.script->material : Material();
  material.name = outfit.name;
  material.external = !outfit.images.empty() || !outfit.missing.empty();
  if (!outfit.images.empty()) {
    const std::string& file = wardrobe.imageNames.path(outfit.images[0].file);
    material.file = printable(path::name(file));
    material.folder = path::folder(file);
    if (material.name.empty()) material.name = material.file;
  }
  if (outfit.script) {
    if (!material.external) material.colour = Rgba::opaque(0xffffff);
    // A flash that lacks its image should not hide the gun behind a grey card.
    if (outfit.images.empty() && material.blend == Blend::Blended) material.colour.a = 96;
    // Indices have no alpha to test, and in a cut-out the last one would be a hole.
    const bool isIndexed =
        !outfit.images.empty() && wardrobe.images[outfit.images[0].file].isIndexed();
    if (isIndexed && material.blend == Blend::Masked) material.blend = Blend::CutOut;
  }
  if (outfit.isHidden) {
    material.blend = Blend::Hidden;
    material.statesBlend = true;
  }
  return material;
}

std::string describeGuess(const Outfit& outfit, const Material& material) {
  if (outfit.name.empty())
    return join({"The model names no skin, so it wears ", material.file,
                 ", which may be another model's."});
  return join(
      {"The skin ", outfit.name, " was not found, so ", material.file, " stands in for it."});
}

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

void wearOutfits(Model& model, Wardrobe& wardrobe) {
  Outfits outfits = chooseOutfits(wardrobe, wardrobe.imageNames);
  model.materials.clear();
  wardrobe.wearsShaderNames = false;
  MemoryBudget budget;
  std::string guess;
  bool hasRoom = true;
  for (const Outfit& outfit : outfits.all) {
    Material& material = model.materials.emplace_back(materialOf(outfit, wardrobe));
    for (const OutfitImage& image : outfit.images)
      hasRoom &= addFrame(material, wardrobe, image, outfit.script, budget);
    model.chooseBlend(material);
    if (outfit.isGuess && guess.empty()) guess = describeGuess(outfit, material);
    wardrobe.wearsShaderNames |= outfit.isByName;
  }
  setWarning(model, "guessed-skin", guess);
  setWarning(model, errors::kTooLarge,
             hasRoom ? "" : "Some images were left out, for want of memory.");

  model.skins = std::move(outfits.skins);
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
