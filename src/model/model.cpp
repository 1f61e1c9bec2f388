#include "model/model.h"

#include <algorithm>

namespace mdl {

uint32_t Model::materialOf(const Mesh& mesh, int skin) const {
  if (skins.empty()) return mesh.material;
  const std::vector<uint32_t>& worn = skins[skin].materials;
  return mesh.material < worn.size() ? worn[mesh.material] : mesh.material;
}

Finish Model::finishOf(const Mesh& mesh, int skin) const {
  return materials.empty() ? Finish() : materials[materialOf(mesh, skin)].finish;
}

const Material* Model::groupIn(int skin) const {
  if (skins.empty() || isSprite()) return nullptr;
  for (size_t i = 0; hasKit() && i < meshes.size(); ++i) {
    const Material& material = materials[materialOf(meshes[i], skin)];
    if (material.frames.size() > 1) return &material;
  }
  return coverOf(skin).frames.size() > 1 ? &coverOf(skin) : nullptr;
}

uint32_t Model::frameOf(uint32_t pose) const {
  const auto after = std::partition_point(
      frames.begin(), frames.end(), [pose](const Frame& frame) { return frame.firstPose <= pose; });
  return static_cast<uint32_t>(after - frames.begin() - 1);
}

bool Model::namesImages() const {
  return std::any_of(materials.begin(), materials.end(), [](const Material& material) {
    return !material.isMissing() || material.namesFile();
  });
}

bool Model::usesPalette() const {
  for (const Material& material : materials) {
    for (const SkinFrame& frame : material.frames) {
      if (frame.image.usesModelPalette()) return true;
    }
  }
  return false;
}

Material& Model::addSkin() {
  const auto number = static_cast<uint32_t>(materials.size());
  skins.push_back({number, std::vector<uint32_t>(hasFixedMaterials() ? 0 : 1, number)});
  return materials.emplace_back();
}

void Model::chooseBlend(Material& material) const {
  const bool isStated = material.blend == Blend::Masked || material.blend == Blend::Additive;
  if ((isSkeletal() && isStated) || (hasKits() && material.finish.statesBlend)) return;
  const bool hasFaintInks = std::any_of(look.inks.begin(), look.inks.end(),
                                        [](Ink ink) { return ink.alpha != 0 && ink.alpha != 255; });
  bool blends = material.colour.a < 255;
  for (const SkinFrame& frame : material.frames)
    blends = blends || (frame.image.usesModelPalette() ? hasFaintInks : frame.image.hasAlpha());
  material.blend = blends ? Blend::Blended : Blend::CutOut;
}

}  // namespace mdl
