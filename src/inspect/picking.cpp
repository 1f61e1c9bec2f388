#include "inspect/picking.h"

#include <algorithm>

namespace mdl {

std::optional<TriangleId> pickOnModel(const Scene& scene, const glm::vec2& point) {
  const Model& model = scene.parts[0].model();
  const Posed posed = scene.posed(scene.parts[0]);
  const glm::mat4 toClip = scene.toClipFrom(scene.parts[0]);
  std::optional<TriangleId> nearest;
  float nearestDepth = 1;
  forEachTriangleId(posed, [&](const TriangleId& id) {
    // In clip space, where the test holds for triangles that reach behind the camera too.
    std::array<glm::vec3, 3> at;
    glm::vec3 depths;
    int k = 0;
    for (const Corner& corner : cornersOf(model, id)) {
      const glm::vec4 clip = toClip * glm::vec4(posed.position(corner.vertex), 1);
      at[k] = {clip.x, clip.y, clip.w};
      depths[k++] = clip.z;
    }
    const float facing = glm::dot(at[0], glm::cross(at[1], at[2]));
    const Sides sides = model.materialOn(model.meshes[id.mesh], scene.parts[0].skin).sides;
    const bool isFront = scene.view->mirror == (facing < 0);
    if (!(std::fabs(facing) > 0) || sides == (isFront ? Sides::Back : Sides::Front)) return;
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

std::array<glm::vec2, 3> placeOnSkin(const MaterialUse& use, const TriangleId& id) {
  const Model& model = *use.model;
  auto [a, b, c] = cornersOf(model, id);
  const glm::vec2 scale = model.materialOn(model.meshes[id.mesh], use.skin).uvScale;
  for (Corner* corner : {&a, &b, &c}) corner->uv *= scale;
  const glm::vec2 shift = glm::floor((a.uv + b.uv + c.uv) / 3.0F);
  return {a.uv - shift, b.uv - shift, c.uv - shift};
}

bool isOnSkin(const MaterialUse& use, const TriangleId& id) {
  const Mesh& mesh = use.model->meshes[id.mesh];
  return use.include(mesh) && !use.model->materialOn(mesh, use.skin).reflects;
}

MaterialUse useOf(const Model& model, int skin, uint32_t material) {
  // A texture may be in another family only.
  const auto has = [&](int each) {
    const std::vector<uint32_t>& row = model.skins[each].materials;
    return std::find(row.begin(), row.end(), material) != row.end();
  };
  for (int other = 0; model.look.hasSkinFamilies && other < std::ssize(model.skins) && !has(skin);
       ++other) {
    if (has(other)) skin = other;
  }
  return {&model, skin, material};
}

std::optional<TriangleId> pickOnSkin(const MaterialUse& use, const glm::vec2& uv,
                                     const std::optional<TriangleId>& current) {
  std::vector<TriangleId> hits;
  forEachTriangleId(*use.model, [&](const TriangleId& id) {
    if (!isOnSkin(use, id)) return;
    const std::array<glm::vec2, 3> at = placeOnSkin(use, id);
    int left = 0;
    int right = 0;
    for (int k = 0; k < 3; ++k) {
      const glm::vec2 a = at[k] - uv;
      const glm::vec2 b = at[(k + 1) % 3] - uv;
      const float side = a.x * b.y - a.y * b.x;
      left += side > 0 ? 1 : 0;
      right += side < 0 ? 1 : 0;
    }
    if ((left == 0) != (right == 0)) hits.push_back(id);
  });
  if (hits.empty()) return std::nullopt;
  const auto found = std::find(hits.begin(), hits.end(), current);
  return found == hits.end() || found + 1 == hits.end() ? hits.front() : *(found + 1);
}

}  // namespace mdl
