#include "view/shadow.h"

namespace mdl {

Shadow shadowUnder(const Scene& scene, const Framing& framing) {
  const Part& part = scene.parts[0];
  if (scene.isFirstPerson || part.model().look.facing != Facing::None ||
      part.model().trianglesIn(part.inputs.body) == 0)
    return {};
  const Bounds whole = scene.posed(part).bounds();
  if (whole.isEmpty()) return {};
  const auto within = [&](const glm::vec3& point) {
    return glm::clamp(point, framing.extent.min, framing.extent.max);
  };
  const Bounds bounds{within(whole.min), within(whole.max)};
  const float height = std::max(bounds.min.z - framing.floor, 0.0F) / framing.radius;
  return {{glm::vec2(bounds.centre()), framing.floor},
          glm::vec2(bounds.size()) * 0.62F + framing.radius * 0.22F,
          0.55F / (1 + 2 * height)};
}

}  // namespace mdl
