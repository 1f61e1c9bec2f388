#pragma once

#include "model/model.h"

namespace mdl {

// Keys that were unpacked as they were read: a whole Joint for each bone in each frame.
class JointKeys : public Keys {
 public:
  // Scales one joint's vertices in the first animation, and not its children. Those vertices are on
  // a bone of their own, which has none.
  struct Scaling {
    uint32_t joint;
    uint32_t bone;
    bool movesJoint;            // it also scales the joint's distance from its parent
    std::vector<float> scales;  // for each frame
  };

  explicit JointKeys(size_t count) : joints(count) {}

  Joint jointAt(const Model& model, const Place& place, uint32_t bone,
                const Adjustments& /*adjustments*/) const override {
    // There are no sequences, so the frame is the model's pose.
    const auto after = std::partition_point(
        runs.begin(), runs.end(), [&](const Run& run) { return run.first <= place.frame; });
    const bool hasKey = bone < joints && !runs.empty();
    Joint joint = hasKey ? (*after[-1].keys)[(place.frame - after[-1].first) * joints + bone]
                         : model.bones()[bone].rest;
    for (const Scaling& scaling : scalings) {
      if (after - runs.begin() > 1 || place.frame >= scaling.scales.size()) continue;
      if (bone == scaling.bone) joint.scale *= scaling.scales[place.frame];
      if (bone == scaling.joint && scaling.movesJoint)
        joint.position *= scaling.scales[place.frame];
    }
    return joint;
  }

  uint64_t unpackedBytes() const override {
    uint64_t count = 0;
    for (const Run& run : runs) count += run.keys->size();
    return count * sizeof(Joint);
  }

  // The frames of one animation, from the model's pose `first` on.
  struct Run {
    uint32_t first;
    std::shared_ptr<const std::vector<Joint>> keys;
  };

  size_t joints;          // the bones after these are the viewer's own, and have no keys
  std::vector<Run> runs;  // with none, there is only the bind pose
  std::vector<Scaling> scalings;
};

inline JointKeys& jointKeysOf(const Model& model) {
  return static_cast<JointKeys&>(*model.keys);
}

}  // namespace mdl
