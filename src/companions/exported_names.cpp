#include "companions/exported_names.h"

#include "files/file_names.h"

namespace mdl {
namespace {

std::optional<SkinSlot> exportedSlot(const Model& model, std::string_view name, bool isAlone) {
  if (const std::optional<SkinSlot> slot = replacementSlot(model.path, name)) return slot;
  if (!hasExtension(name, "png")) return std::nullopt;
  // One image by itself is the first mesh's, and has no number.
  if (isAlone && model.look.namesTextures && !model.meshes.empty() &&
      equalsIgnoringCase(path::stem(name), path::stem(model.path)))
    return SkinSlot{static_cast<int>(model.materialOf(model.meshes[0], 0))};
  return slotAfter(path::stem(model.path), name);
}

}  // namespace

std::string nameForExported(const Model& model, std::string_view name, bool isAlone) {
  const std::optional<SkinSlot> slot = exportedSlot(model, name, isAlone);
  if (!slot || slot->layer) return "";
  const bool isFamily = model.look.hasSkinFamilies;
  if (slot->skin >= (isFamily ? std::ssize(model.materials) : std::ssize(model.skins))) return "";
  for (const Material& each : model.materials) {
    if (skinStem(each.name) == skinStem(name) || skinStem(each.file) == skinStem(name))
      return std::string(name);
  }
  const Material& material = isFamily ? model.materials[slot->skin] : model.coverOf(slot->skin);
  if (slot->frame.value_or(0) >= std::ssize(material.frames)) return "";
  if (isFamily && !model.look.namesTextures)
    return slot->frame ? "" : join({path::stem(material.file), ".", path::extension(name)});

  SkinSlot place = *slot;
  if (material.followsPoses) {
    // Replacements count a sprite's frames, and an export counts its images.
    const auto pose = static_cast<uint32_t>(slot->frame.value_or(0));
    const Frame& frame = model.frames[model.frameOf(pose)];
    place = {static_cast<int>(model.frameOf(pose))};
    if (frame.isGroup) place.frame = pose - frame.firstPose;
  }
  return join({path::name(model.path), "_", decimal(place.skin),
               place.frame ? "_" + decimal(*place.frame) : "", ".", path::extension(name)});
}

}  // namespace mdl
