#include "animation/posed.h"

#include <algorithm>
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

}  // namespace

int weaponTagOf(const Model& model) {
  constexpr std::string_view kName = "tag_weapon";
  // A player's legs may have one too, and it is the torso's that counts.
  for (int i = model.isTagged() ? std::ssize(model.assembly->tags) : 0; i-- > 0;) {
    const Tag& tag = model.assembly->tags[i];
    if (tag.name == kName && tag.limb <= 1) return i;
  }
  for (int i = 0; model.isSkeletal() && i < std::ssize(model.skeleton->bones); ++i) {
    if (model.skeleton->bones[i].key == kName) return i;
  }
  return kNoTag;
}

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
  if (model.isTagged()) placeLimbs(stance, holder);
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

void Posed::placeLimbs(const Stance& stance, const Posed* holder) {
  legs_ = stance.legsCount > 0 ? stance.legs : poses_;
  if (stance.isSwapped) std::swap(poses_, legs_);
  const std::vector<Limb>& limbs = model_.assembly->limbs;
  bones_[0] = holder ? holder->weaponPlace() : glm::mat4(1);
  for (size_t i = 1; i < limbs.size(); ++i)
    bones_[i] = limbs[i].tag == kNoTag ? bones_[limbs[i].parent] : tag(limbs[i].tag);
}

glm::mat4 Posed::weaponPlace() const {
  const int number = weaponTagOf(model_);
  if (number == kNoTag) return glm::mat4(1);
  return model_.isSkeletal() ? bones_[number] : tag(number);
}

const PoseBlend& Posed::posesOf(uint32_t limb) const {
  return model_.assembly->limbs[limb].isLegs ? legs_ : poses_;
}

glm::mat4 Posed::tag(size_t number) const {
  const Assembly& assembly = *model_.assembly;
  const uint32_t limb = assembly.tags[number].limb;
  const auto [from, to, amount] = posesOf(limb);
  const auto placeIn = [&](size_t pose) {
    return assembly.places[pose * assembly.tags.size() + number];
  };
  glm::mat4 place(placeIn(from) * (1 - amount) + placeIn(to) * amount);
  // Exporters leave a scale in the axes, which the game drops.
  for (int k = 0; k < 3; ++k) {
    const float length = glm::length(place[k]);
    place[k] = length > 1e-12F ? place[k] / length : glm::mat4(1)[k];
  }
  return bones_[limb] * place;
}

glm::vec3 Posed::skinned(const SkinnedVertex& vertex, const glm::vec4& point) const {
  Float4 sum{};
  for (int k = 0; k < 4; ++k) {
    if (!(vertex.weights[k] > 0)) continue;
    Float4 by[4];
    std::memcpy(by, &skinning_[vertex.bones[k]], sizeof by);
    sum += ((by[0] * point.x + by[1] * point.y) + (by[2] * point.z + by[3] * point.w)) *
           vertex.weights[k];
  }
  return {sum[0], sum[1], sum[2]};
}

glm::vec3 Posed::position(uint32_t vertex) const {
  if (model_.isSkeletal()) {
    const Skeleton& skeleton = *model_.skeleton;
    const SkinnedVertex& bound = skeleton.vertices[vertex];
    if (!skeleton.hasFreeWeights()) return skinned(bound, {bound.position, 1});
    const glm::uvec2 run = skeleton.weightRuns[vertex];
    glm::vec4 sum(0);
    for (uint32_t i = run.x; i < run.x + run.y; ++i)
      sum += bones_[skeleton.weights[i].bone] * skeleton.weights[i].place;
    return sum;
  }
  const uint32_t limb = model_.isTagged() ? model_.assembly->limbOf(vertex) : 0;
  const PoseBlend& poses = model_.isTagged() ? posesOf(limb) : poses_;
  glm::vec3 point = model_.position(poses.from, vertex);
  if (poses.amount != 0) point = glm::mix(point, model_.position(poses.to, vertex), poses.amount);
  return model_.isTagged() ? glm::vec3(bones_[limb] * glm::vec4(point, 1)) : point;
}

glm::vec3 Posed::normal(uint32_t vertex) const {
  const SkinnedVertex* bound = model_.isSkeletal() ? &model_.skeleton->vertices[vertex] : nullptr;
  const uint32_t limb = model_.isTagged() ? model_.assembly->limbOf(vertex) : 0;
  const PoseBlend& poses = model_.isTagged() ? posesOf(limb) : poses_;
  const glm::vec3 first = bound ? bound->normal : model_.normal(poses.from, vertex);
  glm::vec3 blended;
  if (bound && model_.hasKit()) {
    const auto axis = [&](int k) { return skinned(*bound, glm::mat4(1)[k]); };
    blended = turnedNormal({axis(0), axis(1), axis(2)}, first);
  } else {
    blended = bound ? skinned(*bound, {first, 0})
                    : glm::mix(first, model_.normal(poses.to, vertex), poses.amount);
  }
  if (model_.isTagged()) blended = glm::mat3(bones_[limb]) * blended;
  // Opposite normals can cancel out.
  return glm::normalize(glm::length(blended) > 0.01F ? blended : first);
}

Bounds Posed::bounds() const {
  if (!model_.isSkeletal() && !model_.isTagged()) {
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

Bounds firstBounds(const Model& model, uint32_t body) {
  if (model.isTagged() && model.assembly->limbs.size() > 1)
    return Posed(model, {model.assembly->restingTorso.first}).bounds();
  return model.isSkeletal() ? Posed(model, {}, {body}).bounds() : model.poses[0].bounds;
}

}  // namespace mdl
