#include "rigs/animation.h"

#include <algorithm>
#include <numeric>

namespace mdl {
namespace {

// For each bone, the animation's joint of that name, or kNoBone.
std::vector<int> pairByName(const Animation& animation, const Skeleton& skeleton, size_t joints) {
  std::vector<int> pairs;
  const std::vector<std::string>& names = animation.names;
  for (size_t i = 0; i < joints; ++i) {
    // Names may repeat, so the one in the same place comes first.
    const bool isInPlace = i < names.size() && names[i] == skeleton.bones[i].name;
    const auto found = std::find(names.begin(), names.end(), skeleton.bones[i].name);
    pairs.push_back(isInPlace              ? static_cast<int>(i)
                    : found == names.end() ? kNoBone
                                           : static_cast<int>(found - names.begin()));
  }
  return pairs;
}

bool hasSameParents(const Animation& animation, const Skeleton& skeleton, size_t joints) {
  return animation.parents.size() == joints &&
         std::equal(animation.parents.begin(), animation.parents.end(), skeleton.bones.begin(),
                    [](int parent, const Bone& bone) { return parent == bone.parent; });
}

// Whether a bone's joint in the animation hangs on the joint of the bone's parent.
bool hangsAlike(const Animation& animation, const std::vector<int>& pairs, int pair, int parent) {
  if (parent == kNoBone) return animation.parents[pair] == kNoBone;
  return pairs[parent] != kNoBone && pairs[parent] == animation.parents[pair];
}

// For each bone, whether it or any bone below it has a share in a vertex.
std::vector<uint8_t> findUsedBones(const Skeleton& skeleton) {
  std::vector<uint8_t> isUsed(skeleton.bones.size());
  for (const SkinnedVertex& vertex : skeleton.vertices) {
    for (int k = 0; k < 4; ++k) {
      if (vertex.weights[k] > 0) isUsed[vertex.bones[k]] = 1;
    }
  }
  for (const Weight& weight : skeleton.weights) isUsed[weight.bone] = 1;
  for (size_t i = isUsed.size(); i-- > 0;) {
    if (const int parent = skeleton.bones[i].parent; parent != kNoBone) isUsed[parent] |= isUsed[i];
  }
  return isUsed;
}

// Infinite for what is no usable number, since even a scale of 0 above it does not mend that.
double longestOf(const glm::vec3& parts) {
  return isUsablePoint(parts)
             ? std::max({std::fabs(parts.x), std::fabs(parts.y), std::fabs(parts.z)})
             : INFINITY;
}

}  // namespace

Fit fitOf(const Animation& animation, const Skeleton& skeleton, size_t joints) {
  const bool hasAsMany = animation.parents.size() == joints;
  if (animation.names.empty())
    return hasSameParents(animation, skeleton, joints) ? Fit::Exact
           : hasAsMany                                 ? Fit::Loose
                                                       : Fit::None;
  const std::vector<int> pairs = pairByName(animation, skeleton, joints);
  const auto unpaired = static_cast<size_t>(std::count(pairs.begin(), pairs.end(), kNoBone));
  if (hasAsMany) return unpaired == 0 ? Fit::Exact : Fit::Loose;
  return unpaired < joints ? Fit::Loose : Fit::None;
}

JointAgreement compareJoints(const Animation& animation, const Skeleton& skeleton, size_t joints) {
  const bool hasAsMany = animation.parents.size() == joints;
  JointAgreement agreement{hasAsMany, true, hasAsMany};
  const std::vector<int> pairs = pairByName(animation, skeleton, joints);
  for (int i = 0; i < std::ssize(pairs); ++i) {
    agreement.hasSameOrder &= pairs[i] == i;
    agreement.hasSameParents &=
        pairs[i] == kNoBone || hangsAlike(animation, pairs, pairs[i], skeleton.bones[i].parent);
  }
  return agreement;
}

std::vector<Joint> retarget(const Animation& animation, const Skeleton& skeleton, size_t joints) {
  const size_t own = animation.parents.size();
  std::vector<int> pairs = pairByName(animation, skeleton, joints);
  if (own == joints && std::count(pairs.begin(), pairs.end(), kNoBone) > 0)
    std::iota(pairs.begin(), pairs.end(), 0);

  std::vector<Joint> frames;
  frames.reserve(animation.frames * joints);
  std::vector<Joint> from(own);
  std::vector<Joint> to(joints);  // both in the model's space
  for (size_t frame = 0; frame < animation.frames; ++frame) {
    const Joint* stored = animation.joints.data() + frame * own;
    for (size_t i = 0; i < own; ++i)
      from[i] = animation.parents[i] == kNoBone ? stored[i]
                                                : outOf(from[animation.parents[i]], stored[i]);
    for (size_t i = 0; i < joints; ++i) {
      const Bone& bone = skeleton.bones[i];
      const Joint parent = bone.parent == kNoBone ? Joint() : to[bone.parent];
      const int pair = pairs[i];
      to[i] = pair == kNoBone ? outOf(parent, bone.rest) : from[pair];
      frames.push_back(pair == kNoBone                                   ? bone.rest
                       : hangsAlike(animation, pairs, pair, bone.parent) ? stored[pair]
                                                                         : into(parent, to[i]));
    }
  }
  return frames;
}

Joint outOf(const Joint& parent, const Joint& child) {
  return {parent.position + parent.rotation * child.position,
          unitRotation(parent.rotation * child.rotation)};
}

Joint into(const Joint& parent, const Joint& child) {
  const glm::quat back = glm::conjugate(parent.rotation);
  return {back * (child.position - parent.position), unitRotation(back * child.rotation)};
}

glm::quat rotationFrom(const glm::vec3& part) {
  return unitRotation({-std::sqrt(std::max(0.0F, 1 - glm::dot(part, part))), part});
}

glm::quat unitRotation(const glm::quat& rotation) {
  const float length = glm::length(rotation);
  return length > 1e-12F && std::isfinite(length) ? rotation / length : glm::quat(1, 0, 0, 0);
}

bool bringIntoRange(const Skeleton& skeleton, std::vector<Joint>& frames, size_t joints) {
  double furthest = 1;  // of any vertex from a bone of its own
  for (const SkinnedVertex& vertex : skeleton.vertices) {
    for (int k = 0; k < 4; ++k) {
      if (vertex.weights[k] > 0)
        furthest = std::max(furthest, longestOf(skeleton.bones[vertex.bones[k]].inverseBind *
                                                glm::vec4(vertex.position, 1)));
    }
  }
  const std::vector<uint8_t> isUsed = findUsedBones(skeleton);
  // Scales multiply down the chain, and a blend may take each joint's largest at once.
  std::vector<glm::dvec2> chains(joints);  // the scale, and the reach
  for (size_t i = 0; i < joints; ++i) {
    glm::dvec2 most(0);
    for (size_t at = i; at < frames.size(); at += joints)
      most = glm::max(most, {longestOf(frames[at].scale), longestOf(frames[at].position)});
    const int parent = skeleton.bones[i].parent;
    const glm::dvec2 above = parent == kNoBone ? glm::dvec2(1, 0) : chains[parent];
    chains[i] = {above.x * most.x, above.y + above.x * most.y};
    if (chains[i].x * furthest + chains[i].y <= limits::kCoordinate / 2) continue;
    if (isUsed[i]) return false;
    for (size_t at = i; at < frames.size(); at += joints) frames[at] = Joint();
    chains[i] = above;
  }
  return true;
}

}  // namespace mdl
