#pragma once

#include "model/model.h"

namespace mdl {

// The frames that one file has for a skeleton, which may be in another file.
struct Animation {
  std::vector<std::string> names{};  // of its joints; none if the file does not name them
  std::vector<int> parents{};        // each an earlier joint, or kNoBone
  std::vector<Joint> joints{};       // each in its parent's space, one frame after another
  uint32_t frames = 0;
  std::vector<Clip> clips{};  // inside those frames. One with no name takes the file's.
  bool omitsValues = false;   // it leaves some that are not 0 to its base frame
};

// How well an animation suits a skeleton's first `joints` bones.
enum class Fit : uint8_t { None, Loose, Exact };
Fit fitOf(const Animation& animation, const Skeleton& skeleton, size_t joints);

// How an animation's joints agree with those bones, in the ways that engines ask about.
struct JointAgreement {
  bool hasAsMany;
  bool hasSameParents;  // for each name that both have
  bool hasSameOrder;    // and so the same names
};
JointAgreement compareJoints(const Animation& animation, const Skeleton& skeleton, size_t joints);

// The animation's frames for those bones, each in its own parent's space. Joints pair by name, or
// by position if that fails and the counts are equal. A bone with no joint follows its parent.
std::vector<Joint> retarget(const Animation& animation, const Skeleton& skeleton, size_t joints);

// For joints that have no scale: `child`, which is in the space of `parent`, in the space that
// `parent` is in, and the other way.
Joint outOf(const Joint& parent, const Joint& child);
Joint into(const Joint& parent, const Joint& child);

// From the x, y and z of a unit quaternion whose w is not positive.
glm::quat rotationFrom(const glm::vec3& part);
// No turn at all, if it has no length.
glm::quat unitRotation(const glm::quat& rotation);

// False if some pose between these frames can take a vertex out of the usable range. Exporters
// leave rubbish in joints that move no vertex, so such a joint is put on its parent instead.
bool bringIntoRange(const Skeleton& skeleton, std::vector<Joint>& frames, size_t joints);

}  // namespace mdl
