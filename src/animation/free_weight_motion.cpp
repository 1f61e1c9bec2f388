#include "animation/skinned_motion.h"

namespace mdl {
namespace {

// Normals still go by the four bones that count most.
class FreeWeightMotion final : public SkinnedMotion {
  void placeVertices(const Posed& posed, uint32_t first, std::span<glm::vec3> out) const override {
    const Skeleton& skeleton = *posed.model().skeleton;
    for (glm::vec3& point : out) {
      const glm::uvec2 run = skeleton.weightRuns[first++];
      glm::vec4 sum(0);
      for (uint32_t i = run.x; i < run.x + run.y; ++i)
        sum += posed.bone(skeleton.weights[i].bone) * skeleton.weights[i].place;
      point = sum;
    }
  }
};

constexpr FreeWeightMotion kFreeWeights;

}  // namespace

const Motion& kFreeWeightMotion = kFreeWeights;

}  // namespace mdl
