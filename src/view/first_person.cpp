#include "view/first_person.h"

#include <algorithm>

namespace mdl {

bool isInSight(const glm::vec3& point, const Look& look) {
  return point.x > 1 && std::fabs(point.y) < point.x &&
         std::fabs(point.z - look.lens.eyeHeight) < 0.75F * point.x;
}

void closeInOnWeapon(Scene& scene) {
  constexpr float kFill = 0.9F;
  constexpr float kMostZoom = 4;
  const Posed posed = scene.posed(scene.parts[0]);
  Bounds seen;
  for (const Mesh& mesh : posed.model().meshes) {
    if (!posed.shows(mesh)) continue;
    for (const Corner& corner : mesh.corners) {
      const glm::vec4 clip = scene.toClip * glm::vec4(posed.position(corner.vertex), 1);
      if (std::max(std::fabs(clip.x), std::fabs(clip.y)) < clip.w && clip.z > -clip.w)
        seen.add(glm::vec3(clip) / clip.w);
    }
  }
  if (seen.min.x > seen.max.x) return;
  const float zoom =
      std::clamp(2 * kFill / std::max({seen.size().x, seen.max.y + 1, 1e-3F}), 1.0F, kMostZoom);
  glm::mat4 closer(1);
  closer[0][0] = closer[1][1] = zoom;
  closer[3] = {std::clamp(-seen.centre().x * zoom, 1 - zoom, zoom - 1), zoom - 1, 0, 1};
  scene.toClip = closer * scene.toClip;
}

}  // namespace mdl
