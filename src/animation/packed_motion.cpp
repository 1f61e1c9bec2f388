#include "animation/packed_motion.h"

#include "animation/posed.h"

namespace mdl {
namespace {

class PackedMotion final : public Motion {
  void placeVertices(const Posed& posed, uint32_t first, std::span<glm::vec3> out) const override {
    const PoseBlend poses = posed.posesOf(0);
    for (glm::vec3& point : out) point = blendedPosition(posed.model(), poses, first++);
  }

  glm::vec3 normal(const Posed& posed, uint32_t vertex) const override {
    const PoseBlend& poses = posed.posesOf(0);
    return unitNormal(blendedNormal(posed.model(), poses, vertex),
                      posed.model().normal(poses.from, vertex));
  }

  Bounds bounds(const Posed& posed) const override {
    const PoseBlend& poses = posed.posesOf(0);
    const Bounds& from = posed.model().poses[poses.from].bounds;
    const Bounds& to = posed.model().poses[poses.to].bounds;
    return {glm::mix(from.min, to.min, poses.amount), glm::mix(from.max, to.max, poses.amount)};
  }

  bool storesWholePoses() const override { return true; }
};

constexpr PackedMotion kPacked;

}  // namespace

const Motion& kPackedMotion = kPacked;

}  // namespace mdl
