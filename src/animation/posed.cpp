#include "animation/posed.h"

#include <algorithm>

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

}  // namespace

Joint jointOf(const Skeleton& skeleton, uint32_t bone, const PoseBlend& poses,
              const Stance& stance) {
  const PoseBlend& own = stance.legsCount > 0 && skeleton.bones[bone].isLeg ? stance.legs : poses;
  const uint32_t number = skeleton.sequenceOf(own.from);
  const Sequence& sequence = skeleton.sequences[number];
  const Clip& clip = sequence.clip;
  if (clip.isMissing) return skeleton.bones[bone].rest;

  // One sequence does not lead into another.
  const uint32_t to = clip.contains(own.to) ? own.to : own.from;
  const auto inBlend = [&](uint32_t blend) {
    const auto atPose = [&](uint32_t pose) {
      return skeleton.keys->jointAt(skeleton, {number, blend, pose - clip.first}, bone,
                                    stance.adjustments);
    };
    return mixed(atPose, own.from, to, own.amount);
  };
  const auto inRow = [&](uint32_t row) {
    const auto inColumn = [&](uint32_t column) {
      return inBlend(row * sequence.blends.x + column);
    };
    return mixedAlong(inColumn, sequence.blends.x, stance.aim.x);
  };
  return mixedAlong(inRow, sequence.blends.y, stance.aim.y);
}

// The matrices are left as they are for packed poses, which never read them.
// NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init)
Posed::Posed(const Model& model, const PoseBlend& poses, const Stance& stance, const Posed* holder)
    : model_(model), poses_(poses), body_(stance.body) {
  if (!model.isSkeletal()) return;
  const Skeleton& skeleton = *model.skeleton;
  const bool isHeld = holder && holder->model_.isSkeletal();
  for (uint32_t i = 0; i < skeleton.bones.size(); ++i) {
    const Bone& bone = skeleton.bones[i];
    const int namesake = isHeld ? holder->model_.skeleton->namesakeOf(bone) : kNoBone;
    if (namesake != kNoBone) {
      bones_[i] = holder->bones_[namesake];
    } else {
      const glm::mat4 local = jointOf(skeleton, i, poses, stance).matrix();
      bones_[i] = bone.parent == kNoBone ? local : bones_[bone.parent] * local;
    }
    skinning_[i] = bones_[i] * bone.inverseBind;
  }
}

glm::vec3 Posed::skinned(const SkinnedVertex& vertex, const glm::vec4& point) const {
  glm::vec4 sum(0);
  for (int k = 0; k < 4; ++k) {
    if (vertex.weights[k] > 0) sum += skinning_[vertex.bones[k]] * point * vertex.weights[k];
  }
  return sum;
}

glm::vec3 Posed::position(uint32_t vertex) const {
  if (model_.isSkeletal()) {
    const SkinnedVertex& bound = model_.skeleton->vertices[vertex];
    return skinned(bound, {bound.position, 1});
  }
  const glm::vec3 from = model_.position(poses_.from, vertex);
  return poses_.amount == 0 ? from
                            : glm::mix(from, model_.position(poses_.to, vertex), poses_.amount);
}

glm::vec3 Posed::normal(uint32_t vertex) const {
  const SkinnedVertex* bound = model_.isSkeletal() ? &model_.skeleton->vertices[vertex] : nullptr;
  const glm::vec3 first = bound ? bound->normal : model_.normal(poses_.from, vertex);
  const glm::vec3 blended = bound
                                ? skinned(*bound, {first, 0})
                                : glm::mix(first, model_.normal(poses_.to, vertex), poses_.amount);
  // Opposite normals can cancel out.
  return glm::normalize(glm::length(blended) > 0.01F ? blended : first);
}

Bounds Posed::bounds() const {
  if (!model_.isSkeletal()) {
    const Bounds& from = model_.poses[poses_.from].bounds;
    const Bounds& to = model_.poses[poses_.to].bounds;
    return {glm::mix(from.min, to.min, poses_.amount), glm::mix(from.max, to.max, poses_.amount)};
  }
  Bounds bounds;
  for (const Mesh& mesh : model_.meshes) {
    if (!shows(mesh)) continue;
    for (const Corner& corner : mesh.corners) bounds.add(position(corner.vertex));
  }
  return bounds.min.x <= bounds.max.x ? bounds : Bounds{glm::vec3(0), glm::vec3(0)};
}

}  // namespace mdl
