#pragma once

#include "model/skeleton.h"

namespace mdl {

// Keys that were unpacked as they were read: a whole Joint for each bone in each frame.
class JointKeys : public Keys {
 public:
  // Scales one joint's vertices in the first sequence, and not its children. Those vertices are on
  // a bone of their own, which has none.
  struct Scaling {
    uint32_t joint;
    uint32_t bone;
    bool movesJoint;            // it also scales the joint's distance from its parent
    std::vector<float> scales;  // for each frame
  };

  explicit JointKeys(size_t count) : joints(count) {}

  Joint jointAt(const Skeleton& skeleton, const Place& place, uint32_t bone,
                const Adjustments& /*adjustments*/) const override {
    const std::vector<Joint>& keys = sequences[place.sequence];
    const size_t at = place.frame * joints + bone;
    Joint joint = bone < joints && at < keys.size() ? keys[at] : skeleton.bones[bone].rest;
    for (const Scaling& scaling : scalings) {
      if (place.sequence != 0 || place.frame >= scaling.scales.size()) continue;
      if (bone == scaling.bone) joint.scale *= scaling.scales[place.frame];
      if (bone == scaling.joint && scaling.movesJoint)
        joint.position *= scaling.scales[place.frame];
    }
    return joint;
  }

  size_t joints;  // the bones after these are the viewer's own, and have no keys
  std::vector<std::vector<Joint>> sequences{{}};  // an empty one is the bind pose
  std::vector<Scaling> scalings;
};

inline JointKeys& jointKeysOf(const Model& model) {
  return static_cast<JointKeys&>(*model.skeleton->keys);
}

}  // namespace mdl
