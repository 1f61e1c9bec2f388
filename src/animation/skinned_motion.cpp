#include "animation/skinned_motion.h"

#include <cstring>

#include "base/float4.h"

namespace mdl {
namespace {

// The second is not worked out unless it counts, which for most bones of most poses it does not.
template <typename JointAt>
Joint mixed(JointAt at, uint32_t from, uint32_t to, float amount) {
  const Joint a = at(from);
  if (amount <= 0 || from == to) return a;
  const Joint b = at(to);
  // In doubles, because C libraries differ in the last bit of a float's sine.
  const glm::dquat turn =
      glm::slerp(glm::dquat(a.rotation), glm::dquat(b.rotation), double{amount});
  return {glm::mix(a.position, b.position, amount), glm::quat(turn),
          glm::mix(a.scale, b.scale, amount)};
}

// Mixes the two of `count` joints, evenly spread from 0 to 1, that lie around `input`.
template <typename JointAt>
Joint mixedAlong(JointAt at, uint32_t count, float input) {
  const float place = input * static_cast<float>(count - 1);
  const auto from = static_cast<uint32_t>(place);
  return mixed(at, from, std::min(from + 1, count - 1), place - static_cast<float>(from));
}

// A scale that is uneven turns a normal otherwise than it does a direction.
glm::vec3 turnedNormal(const glm::mat3& by, const glm::vec3& normal) {
  const glm::dmat3 wide(by);
  const glm::dvec3 turned = glm::dmat3(glm::cross(wide[1], wide[2]), glm::cross(wide[2], wide[0]),
                                       glm::cross(wide[0], wide[1])) *
                            glm::dvec3(normal);
  return turned / std::max(glm::length(turned), 1e-100);
}

glm::vec3 skinned(const Posed& posed, const SkinnedVertex& vertex, const glm::vec4& point) {
  Float4 sum{};
  for (int k = 0; k < 4; ++k) {
    if (!(vertex.weights[k] > 0)) continue;
    Float4 by[4];
    std::memcpy(by, &posed.skinning(vertex.bones[k]), sizeof by);
    sum += ((by[0] * point.x + by[1] * point.y) + (by[2] * point.z + by[3] * point.w)) *
           vertex.weights[k];
  }
  return {sum[0], sum[1], sum[2]};
}

Joint jointOf(const Model& model, uint32_t bone, const PoseBlend& poses, const PoseInputs& inputs) {
  const PoseBlend& own = inputs.legsCount > 0 && model.bones()[bone].isLeg ? inputs.legs : poses;
  // With no list of sequences, all the poses count as one.
  const bool isListed = !model.sequences.empty();
  const uint32_t number = isListed ? model.sequenceOf(own.from) : 0;
  const Clip* clip = isListed ? &model.sequences[number].clip : nullptr;
  if (clip && clip->isMissing) return model.bones()[bone].rest;
  const glm::uvec2 blends = isListed ? model.sequences[number].blends : glm::uvec2(1);

  // One sequence does not lead into another.
  const uint32_t to = !clip || clip->contains(own.to) ? own.to : own.from;
  const auto inBlend = [&](uint32_t blend) {
    const auto atPose = [&](uint32_t pose) {
      return model.keys->jointAt(model, {number, blend, pose - (clip ? clip->first : 0)}, bone,
                                 inputs.adjustments);
    };
    return mixed(atPose, own.from, to, own.amount);
  };
  const auto inRow = [&](uint32_t row) {
    const auto inColumn = [&](uint32_t column) { return inBlend(row * blends.x + column); };
    return mixedAlong(inColumn, blends.x, inputs.aim.x);
  };
  return mixedAlong(inRow, blends.y, inputs.aim.y);
}

constexpr SkinnedMotion kSkinned;

}  // namespace

const Motion& kSkinnedMotion = kSkinned;

void SkinnedMotion::placeInParents(const Model& model, const PoseBlend& poses,
                                   const PoseInputs& inputs, std::span<Joint> joints) const {
  for (uint32_t i = 0; i < joints.size(); ++i) joints[i] = jointOf(model, i, poses, inputs);
}

void SkinnedMotion::placeJoints(const Posed& posed, const PoseInputs& inputs, const Posed* holder,
                                Joints& joints) const {
  const std::span<const Bone> bones = posed.model().bones();
  std::array<Joint, limits::kBones> inParents;
  placeInParents(posed.model(), joints.poses, inputs, std::span(inParents).first(bones.size()));
  if (holder)
    suitToHolder(posed.model(), holder->model(), std::span(inParents).first(bones.size()));
  for (uint32_t i = 0; i < bones.size(); ++i) {
    const Bone& bone = bones[i];
    const int holders = holder ? holder->model().boneNamed(bone.key) : kNoBone;
    if (holders != kNoBone) {
      joints.bones[i] = holder->bone(holders);
    } else {
      const glm::mat4 local = inParents[i].matrix();
      joints.bones[i] = bone.parent == kNoBone ? local : joints.bones[bone.parent] * local;
    }
    joints.skinning[i] = joints.bones[i] * bone.inverseBind;
  }
}

void SkinnedMotion::placeVertices(const Posed& posed, uint32_t first,
                                  std::span<glm::vec3> out) const {
  const std::vector<SkinnedVertex>& vertices = posed.bound();
  for (glm::vec3& point : out) {
    const SkinnedVertex& bound = vertices[first++];
    point = skinned(posed, bound, {bound.position, 1});
  }
}

glm::vec3 SkinnedMotion::normal(const Posed& posed, uint32_t vertex) const {
  const Skeleton& skeleton = *posed.model().skeleton;
  const SkinnedVertex& bound = posed.bound()[vertex];
  const auto axis = [&](int k) { return skinned(posed, bound, glm::mat4(1)[k]); };
  return unitNormal(skeleton.mayScale ? turnedNormal({axis(0), axis(1), axis(2)}, bound.normal)
                                      : skinned(posed, bound, {bound.normal, 0}),
                    bound.normal);
}

// Each mesh has vertices of its own, and most of them may be in submodels that are not on show.
std::vector<VertexRun> SkinnedMotion::runsOnShow(const Posed& posed) const {
  std::vector<VertexRun> runs;
  for (const Mesh& mesh : posed.model().meshes) {
    const auto count = static_cast<uint32_t>(mesh.corners.size());
    if (posed.shows(mesh)) runs.push_back({mesh.corners[0].vertex, count, {&mesh, 1}});
  }
  return runs;
}

size_t SkinnedMotion::jointCost(const Model& model) const {
  return model.bones().size() + model.meshes.size() + model.skeleton->weights.size();
}

}  // namespace mdl
