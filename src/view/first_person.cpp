#include "view/first_person.h"

#include <algorithm>

namespace mdl {

Bounds spanInSight(std::span<const glm::vec3> points, const Lens& lens) {
  const float angle = glm::radians(lens.fov / 2);
  const float reach = std::sin(angle) / std::cos(angle);
  Bounds span;
  for (const glm::vec3& point : points) {
    if (!(point.x > 1)) continue;
    const glm::vec3 ahead = (point - glm::vec3(0, 0, lens.eyeHeight)) / point.x;
    if (std::fabs(ahead.y) < reach && std::fabs(ahead.z) < 0.75F * reach) span.add(ahead);
  }
  return span;
}

glm::mat4 closeInOn(const Bounds& span, const glm::mat4& toClip) {
  constexpr float kFill = 0.9F;
  constexpr float kMostZoom = 4;
  glm::mat4 closer(1);
  if (span.isEmpty()) return closer;
  Bounds seen;
  for (const glm::vec3& corner : {span.min, span.max}) {
    const glm::vec4 clip = toClip * glm::vec4(corner, 1);
    seen.add(glm::vec3(clip) / clip.w);
  }
  // Arms come in from the bottom edge, which therefore stays. A weapon that has none may float.
  constexpr float kLowestFloating = -0.7F;
  const bool floats = seen.min.y > kLowestFloating;
  const float height = floats ? seen.size().y : seen.max.y + 1;
  const float zoom =
      std::clamp(2 * kFill / std::max({seen.size().x, height, 1e-3F}), 1.0F, kMostZoom);
  closer[0][0] = closer[1][1] = zoom;
  closer[3] = {-seen.centre().x * zoom,
               floats ? std::min(-seen.centre().y * zoom, zoom - 1) : zoom - 1, 0, 1};
  // Sideways it may go as far as the game's own picture does, beyond which an arm may just end.
  const float edge = std::fabs((toClip * glm::vec4(1, 1, 0, 1)).x) * zoom;
  closer[3].x = std::clamp(closer[3].x, std::min(1 - edge, 0.0F), std::max(edge - 1, 0.0F));
  return closer;
}

}  // namespace mdl
