#include "model/model.h"

#include "model/thin_lines.h"

#include <algorithm>

namespace mdl {
namespace {

// One of a submodel's counts, summed over those that a body shows.
uint32_t countIn(const Model& model, uint32_t body, uint32_t Submodel::*count) {
  uint32_t sum = 0;
  for (const BodyGroup& group : model.bodyGroups)
    sum += group.submodels[group.choiceIn(body)].*count;
  return sum;
}

}  // namespace

const Material& plainMaterial() {
  static const Material kPlain;
  return kPlain;
}

uint32_t Model::materialOf(const Mesh& mesh, int skin) const {
  if (skins.empty()) return mesh.material;
  const std::vector<uint32_t>& worn = skins[skin].materials;
  return mesh.material < worn.size() ? worn[mesh.material] : mesh.material;
}

const Material& Model::materialOn(const Mesh& mesh, int skin) const {
  return materials.empty() ? plainMaterial() : materials[materialOf(mesh, skin)];
}

uint32_t Model::firstBody() const {
  uint64_t least = UINT64_MAX;
  for (const BodyGroup& group : bodyGroups) {
    for (size_t choice = 0; choice < group.submodels.size(); ++choice) {
      if (group.submodels[choice].triangles > 0)
        least = std::min(least, uint64_t{group.base} * choice);
    }
  }
  return least > INT32_MAX ? 0 : static_cast<uint32_t>(least);
}

uint32_t Model::trianglesIn(uint32_t body) const {
  return bodyGroups.empty() ? details.triangles : countIn(*this, body, &Submodel::triangles);
}

uint32_t Model::verticesIn(uint32_t body) const {
  if (bodyGroups.empty()) return details.vertices.value_or(vertexCount);
  return countIn(*this, body, &Submodel::vertices);
}

int Model::boneNamed(std::string_view key) const {
  for (int i = 0; i < std::ssize(bones()); ++i) {
    if (bones()[i].key == key) return i;
  }
  return kNoBone;
}

bool Model::hasLegBones() const {
  const std::span<const Bone> all = bones();
  const auto legs =
      std::count_if(all.begin(), all.end(), [](const Bone& bone) { return bone.isLeg; });
  return legs > 0 && legs < std::ssize(all);
}

uint32_t Model::sequenceOf(uint32_t pose) const {
  const auto after = std::partition_point(
      sequences.begin(), sequences.end(),
      [pose](const Sequence& sequence) { return sequence.clip.first <= pose; });
  return static_cast<uint32_t>(after - sequences.begin() - 1);
}

const Controller* Model::controllerOf(int input) const {
  for (const Controller& controller : controllers) {
    if (controller.input == input) return &controller;
  }
  return nullptr;
}

std::optional<size_t> Model::inputNamed(std::string_view name) const {
  for (size_t i = 0; i < inputs.size(); ++i) {
    if (equalsIgnoringCase(inputs[i].name, name)) return i;
  }
  return std::nullopt;
}

double Model::loopSecondsOf(const Material& material) {
  if (material.passes) return material.passes->loopSeconds;
  if (material.shading) return material.shading->loopSeconds;
  if (material.frames.size() < 2 || material.followsPoses) return 0;
  double seconds = 0;
  for (const SkinFrame& frame : material.frames) seconds += frame.seconds;
  return seconds;
}

bool Model::changesIn(int skin) const {
  return std::any_of(meshes.begin(), meshes.end(), [&](const Mesh& mesh) {
    return !mesh.isHidden && loopSecondsOf(materialOn(mesh, skin)) > 0;
  });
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
  material.hasThinLines = material.blend != Blend::Additive && material.frames.size() == 1 &&
                          isMadeOfThinLines(material.frames[0].image);
  if (material.statesBlend) return;
  const bool hasFaintInks = std::any_of(look.inks.begin(), look.inks.end(),
                                        [](Ink ink) { return ink.alpha != 0 && ink.alpha != 255; });
  bool blends = material.colour.a < 255;
  for (const SkinFrame& frame : material.frames)
    blends = blends || (frame.image.usesModelPalette() ? hasFaintInks : frame.image.hasAlpha());
  material.blend = blends ? Blend::Blended : Blend::CutOut;
}

}  // namespace mdl
