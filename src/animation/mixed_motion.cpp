#include <bitset>

#include "animation/skinned_motion.h"

namespace mdl {
namespace {

std::vector<SkinnedVertex> withMorphs(const Skeleton& skeleton, std::span<const float> weights) {
  std::vector<SkinnedVertex> vertices = skeleton.vertices;
  for (size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] == 0) continue;
    for (const Morph::Move& move : skeleton.morphs[i].moves) {
      vertices[move.vertex].position += move.position * weights[i];
      vertices[move.vertex].normal += move.normal * weights[i];
    }
  }
  for (size_t i = 0; i < vertices.size(); ++i)
    vertices[i].normal = unitNormal(vertices[i].normal, skeleton.vertices[i].normal);
  return vertices;
}

class MixedMotion final : public SkinnedMotion {
  void placeInParents(const Model& model, const PoseBlend& poses, const PoseInputs& inputs,
                      std::span<Joint> joints) const override {
    for (size_t i = 0; i < joints.size(); ++i) joints[i] = model.bones()[i].rest;
    const uint32_t number = model.sequenceOf(poses.from);
    const Clip& clip = model.sequences[number].clip;
    if (clip.isMissing) return;
    // One sequence does not lead into another.
    const bool goesOn = poses.to == poses.from + 1 && clip.contains(poses.to);
    const float frame = static_cast<float>(poses.from - clip.first) + (goesOn ? poses.amount : 0);
    model.mixer->mix(model, number, frame,
                     inputs.named ? inputs.named->values : std::span<const float>(), joints);
  }

  // A sequence turns the root to say how a model stands by itself. Once it is worn that means
  // nothing, so the bones that hang from none of the wearer's stay at rest.
  void suitToHolder(const Model& model, const Model& holder,
                    std::span<Joint> joints) const override {
    std::bitset<limits::kBones> isCarried;
    const std::span<const Bone> bones = model.bones();
    for (size_t i = 0; i < bones.size(); ++i)
      isCarried[i] = (bones[i].parent != kNoBone && isCarried[bones[i].parent]) ||
                     holder.boneNamed(bones[i].key) != kNoBone;
    for (size_t i = 0; i < bones.size() && isCarried.any(); ++i) {
      if (!isCarried[i]) joints[i] = bones[i].rest;
    }
  }

  std::shared_ptr<const InputValues> valuesOf(
      const Model& model, std::span<const InputSetting> settings) const override {
    const auto made = std::make_shared<InputValues>();
    for (const Input& input : model.inputs) made->values.push_back(input.clamped(0));
    bool hasFlex = false;
    for (const InputSetting& setting : settings) {
      const std::optional<size_t> number = model.inputNamed(setting.name);
      if (!number) continue;
      made->values[*number] = model.inputs[*number].clamped(setting.value);
      hasFlex |= model.inputs[*number].isFlex;
    }
    // With every flex at 0 some faces have their eyes half shut, so the stored face is the one at
    // rest.
    if (hasFlex) {
      made->morphWeights = model.mixer->weighMorphs(made->values);
      made->morphed = withMorphs(*model.skeleton, made->morphWeights);
    }
    return made;
  }

  size_t jointCost(const Model& model) const override {
    constexpr size_t kUsualLayers = 16;
    return kUsualLayers * SkinnedMotion::jointCost(model);
  }
};

constexpr MixedMotion kMixed;

}  // namespace

const Motion& kMixedMotion = kMixed;

}  // namespace mdl
