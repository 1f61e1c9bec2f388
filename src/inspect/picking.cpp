#include "inspect/picking.h"

#include <algorithm>

namespace mdl {

std::optional<TriangleId> pickOnModel(const Scene& scene, const glm::vec2& point) {
  const Model& model = scene.parts[0].model();
  std::optional<TriangleId> nearest;
  float nearestDepth = 1;
  forEachTriangleId(model, [&](const TriangleId& id) {
    // In clip space, where the test holds for triangles that reach behind the camera too.
    std::array<glm::vec3, 3> at;
    glm::vec3 depths;
    int k = 0;
    for (const Corner& corner : cornersOf(model, id)) {
      const glm::vec4 clip =
          scene.toClip * glm::vec4(posedPosition(model, scene.parts[0].poses, corner.vertex), 1);
      at[k] = {clip.x, clip.y, clip.w};
      depths[k++] = clip.z;
    }
    const float facing = glm::dot(at[0], glm::cross(at[1], at[2]));
    if (!(facing > 0)) return;
    glm::vec3 weights;
    for (k = 0; k < 3; ++k)
      weights[k] =
          glm::dot(glm::cross(at[(k + 1) % 3], at[(k + 2) % 3]), glm::vec3(point, 1)) / facing;
    const float depth = glm::dot(weights, depths);
    if (std::min({weights.x, weights.y, weights.z}) < 0 || depth < -1 || depth >= nearestDepth)
      return;
    nearest = id;
    nearestDepth = depth;
  });
  return nearest;
}

std::array<glm::vec2, 3> placeOnSkin(const Model& model, const TriangleId& id) {
  const auto [a, b, c] = cornersOf(model, id);
  const glm::vec2 shift = glm::floor((a.uv + b.uv + c.uv) / 3.0F);
  return {a.uv - shift, b.uv - shift, c.uv - shift};
}

bool wearsSkin(const Model& model, uint32_t mesh, int skin) {
  return model.skins.empty() ||
         model.materialOf(model.meshes[mesh], skin) == model.skins[skin].cover;
}

std::optional<TriangleId> pickOnSkin(const Model& model, int skin, const glm::vec2& uv,
                                     const std::optional<TriangleId>& current) {
  std::vector<TriangleId> hits;
  forEachTriangleId(model, [&](const TriangleId& id) {
    const std::array<glm::vec2, 3> at = placeOnSkin(model, id);
    int left = 0;
    int right = 0;
    for (int k = 0; k < 3; ++k) {
      const glm::vec2 a = at[k] - uv;
      const glm::vec2 b = at[(k + 1) % 3] - uv;
      const float side = a.x * b.y - a.y * b.x;
      left += side > 0 ? 1 : 0;
      right += side < 0 ? 1 : 0;
    }
    if ((left == 0) != (right == 0) && wearsSkin(model, id.mesh, skin)) hits.push_back(id);
  });
  if (hits.empty()) return std::nullopt;
  const auto found = std::find(hits.begin(), hits.end(), current);
  return found == hits.end() || found + 1 == hits.end() ? hits.front() : *(found + 1);
}

}  // namespace mdl
