#include "document/facts.h"

#include <algorithm>
#include <cmath>

#include "animation/posed.h"
#include "formats/games.h"

namespace mdl {
namespace {

std::string describeFileSize(const FileDetails& details) {
  constexpr uint64_t kKilobyte = 1024;
  std::string size = details.bytes < 10 * kKilobyte
                         ? counted(details.bytes, "byte")
                         : join({(details.bytes + kKilobyte / 2) / kKilobyte, " KB"});
  if (details.trailingBytes == 0) return size;
  return join({size, " (", counted(details.trailingBytes, "trailing byte"), ")"});
}

std::string describePoses(const Model& model) {
  const auto groups = std::count_if(model.frames.begin(), model.frames.end(),
                                    [](const Frame& frame) { return frame.isGroup; });
  if (groups == 0) return join({model.poseCount()});
  return join({model.poseCount(), " in ", counted(model.frames.size(), "frame"), " (",
               counted(groups, "group"), ")"});
}

std::string triple(const glm::vec3& v, std::string_view between) {
  return join({decimal(v.x, 1), between, decimal(v.y, 1), between, decimal(v.z, 1)});
}

std::string describeSync(int32_t syncType) {
  if (syncType == 0) return "in step";
  return syncType == 1 ? "random start" : join({"unknown (", syncType, ")"});
}

const char* describeNormals(NormalSource source) {
  if (source == NormalSource::Stored) return "as stored";
  return source == NormalSource::Flipped ? "stored inward, flipped" : "recomputed";
}

template <typename T>
std::string listed(const std::vector<T>& items, std::string T::*name) {
  std::string names;
  for (const T& item : items) names += join({names.empty() ? "" : ", ", item.*name});
  return names;
}

std::vector<Fact> listSpriteFacts(const Model& model, std::vector<Fact> facts) {
  // In the order of Facing.
  constexpr const char* kFacings[] = {"", "stays as it is placed", "upright, to the camera",
                                      "to the camera"};
  const glm::vec3 size = model.poses[0].bounds.size();
  facts.push_back({"Images", describePoses(model)});
  facts.push_back({"Size", join({decimal(size.y), " × ", decimal(size.z)})});
  facts.push_back({"Facing", kFacings[static_cast<size_t>(model.look.facing)]});
  if (model.usesPalette())
    facts.push_back(
        {"Palette", model.paletteFile.empty()
                        ? allGames()[gameNumber(model.shownGame())]->title + std::string("'s")
                        : model.paletteFile});
  return facts;
}

}  // namespace

std::string describeDrawing(const Model& model, const Material& material) {
  if (const auto describe = checksOf(model).describeTextureFlags)
    return material.flags == 0 ? "" : describe(material.flags);
  // Where a skin is one image, none of this is the file's own choice.
  if (!model.look.hasSkinFamilies && !material.statesBlend) return "";
  const bool isCard = model.look.facing != Facing::None;
  const auto hasLayer = [&](Layer layer) {
    return !material.frames.empty() &&
           !material.frames[0].layers[static_cast<size_t>(layer)].empty();
  };
  const pixel::PixelFactors factors =
      material.shading ? material.shading->factors : pixel::PixelFactors{};
  std::string words;
  for (const auto& [applies, word] : std::initializer_list<std::pair<bool, const char*>>{
           {material.blend == Blend::Hidden, "hidden"},
           {material.blend == Blend::Additive, "additive"},
           {material.blend == Blend::Blended, "blended"},
           {material.blend == Blend::Masked || factors.cutoff > 0, "cut out"},
           {(factors.features & pixel::kBumps) != 0, "bumps"},
           {factors.highlightMask != pixel::kNoMask, "highlights"},
           {material.reflects || factors.reflectionMask != pixel::kNoMask, "reflecting"},
           {material.sides == Sides::Both && !isCard, "two-sided"},
           {material.lighting == Lighting::Unlit && !isCard, "unlit"},
           {material.passes && material.passes->passes.size() > 1, "several passes"},
           {material.passes && material.passes->loopSeconds > 0, "moving"},
           {hasLayer(Layer::Glow) || factors.glowMask != pixel::kNoMask, "glow"},
           {hasLayer(Layer::Shirt) || hasLayer(Layer::Pants), "player colours"}}) {
    if (applies) words += join({words.empty() ? "" : ", ", word});
  }
  return words;
}

std::vector<Fact> listFacts(const Document& document, uint32_t body) {
  const Model& model = document.model;
  const FileDetails& details = model.details;
  std::vector<Fact> facts;
  const auto add = [&](const char* label, std::string value) {
    facts.push_back({label, std::move(value)});
  };
  add("Format", details.title);
  add("Game", allGames()[gameNumber(model.shownGame())]->title);
  add("File", describeFileSize(details));
  if (model.look.facing != Facing::None) return listSpriteFacts(model, std::move(facts));
  add("Vertices", join({model.verticesIn(body)}));
  const bool hasOthers = model.trianglesIn(body) != details.triangles;
  add("Triangles", join({model.trianglesIn(body),
                         hasOthers ? join({" (", details.triangles, " in all submodels)"}) : ""}));
  if (!model.sequences.empty()) add("Sequences", join({model.sequences.size()}));
  add("Poses", describePoses(model));
  if (model.lodCount > 1) add("Levels of detail", join({model.lodCount}));
  add("Skins", join({model.skins.size()}));
  if (model.look.hasSkinFamilies) add("Textures", join({model.materials.size()}));
  add("Size", triple(firstBounds(model, body).size(), " × "));
  if (!model.vertices.empty()) add("Normals", describeNormals(details.normals));
  if (const auto describe = checksOf(model).describeFlags; describe && details.flags)
    add("Flags", describe(model));
  if (model.usesPalette())
    add("Palette", model.paletteFile.empty() ? model.look.paletteName : model.paletteFile);
  if (model.limbs.size() > 1) add("Parts", listed(model.limbs, &Limb::file));
  if (!model.limbs.empty() && !model.sockets.empty())
    add("Tags", listed(model.sockets, &Socket::name));
  for (const std::shared_ptr<const Document>& each : document.attachments)
    add(each->isWorn ? "Wears" : "Attached", each->name());
  return facts;
}

std::vector<Fact> listHeader(const Model& model) {
  const FileDetails& details = model.details;
  std::vector<Fact> facts;
  const auto add = [&](const char* label, std::string value) {
    facts.push_back({label, std::move(value)});
  };
  if (details.skinWidth > 0)
    add("Skin size", join({decimal(details.skinWidth), " × ", decimal(details.skinHeight)}));
  if (details.coordinates) add("Skin coordinates", join({*details.coordinates}));
  if (details.syncType) add("Sync", describeSync(*details.syncType));
  if (details.eye) add("Eye", triple(*details.eye, ", "));
  if (details.terrain) add("Terrain", *details.terrain ? "yes" : "no");
  if (details.bones) add("Bones", join({*details.bones}));
  if (!model.sequences.empty()) {
    add("Body parts", join({model.bodyGroups.size()}));
    add("Controllers", join({model.controllers.size()}));
    add("Hitboxes", join({model.hitboxes.size()}));
    add("Attachments", join({model.sockets.size()}));
  }
  for (const HeaderField& field : details.otherFields) {
    std::string text;
    for (int i = 0; i < field.count; ++i)
      text += join(
          {i > 0 ? ", " : "", decimal(field.values[i], std::fabs(field.values[i]) < 1 ? 3 : 1)});
    add(field.label, std::move(text));
  }
  return facts;
}

std::string describeEvent(const Model& model, const Event& event) {
  const auto describe = checksOf(model).describeEvent;
  const std::string meaning = describe ? describe(event.number) : "";
  const std::string what = !event.name.empty() ? event.name
                           : meaning.empty()   ? "event " + decimal(event.number)
                                               : join({meaning, " (", decimal(event.number), ")"});
  return event.option.empty() ? what : join({what, ": ", event.option});
}

const std::string& labelOf(const Model& model, const Material& material) {
  return material.file.empty() || model.look.namesTextures ? material.name : material.file;
}

std::string describeSkin(const Model& model, const Material& skin) {
  std::string words = skin.external ? "missing" : "plain colour";
  if (!skin.frames.empty()) {
    const Image& image = skin.frames[0].image;
    words = join({decimal(image.width), " × ", decimal(image.height)});
    if (skin.frames.size() > 1) words += ", " + counted(skin.frames.size(), "image");
  }
  if (const std::string drawing = describeDrawing(model, skin); !drawing.empty())
    words += ", " + drawing;
  if (!skin.top.empty() || !skin.bottom.empty()) words += ", player colours";
  const std::string& name = labelOf(model, skin);
  return name.empty() ? words : join({name, " (", words, ")"});
}

}  // namespace mdl
