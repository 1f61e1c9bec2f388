#include "view/deforms.h"

#include <algorithm>

namespace mdl {
namespace {

// Their own triangles and coordinates count for nothing.
void makeSprites(MeshShape& shape, const CameraAxes& camera) {
  constexpr glm::vec2 kUvs[] = {{0, 0}, {0, 1}, {1, 1}, {1, 0}};
  shape.indices.clear();
  for (uint32_t first = 0; first + 4 <= shape.positions.size(); first += 4) {
    const auto [half, middle] = spriteOf(std::span(shape.positions).subspan(first).first<4>());
    for (uint32_t k = 0; k < 4; ++k) {
      const glm::vec2 side = (2.0F * kUvs[k] - 1.0F) * half;
      shape.positions[first + k] = middle + camera.right * side.x - camera.up * side.y;
      shape.normals[first + k] = camera.back;
      shape.uvs[first + k] = kUvs[k];
    }
    for (const uint32_t k : {0, 1, 2, 0, 2, 3}) shape.indices.push_back(first + k);
  }
}

// The two shortest edges are a beam's ends, and it turns about the line between their middles.
void turnBeam(std::span<glm::vec3, 4> corners, const CameraAxes& camera) {
  constexpr std::array<int, 4> kPairings[] = {{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}};
  const auto widthOf = [&](const std::array<int, 4>& ends) {
    return glm::distance(corners[ends[0]], corners[ends[1]]) +
           glm::distance(corners[ends[2]], corners[ends[3]]);
  };
  const auto [a, b, c, d] =
      *std::min_element(std::begin(kPairings), std::end(kPairings),
                        [&](const auto& x, const auto& y) { return widthOf(x) < widthOf(y); });
  const glm::vec3 across = corners[b] - corners[a];
  const glm::vec3 side =
      unit(glm::cross(corners[c] + corners[d] - corners[a] - corners[b], camera.back));
  for (const auto& [from, to] : {std::pair(a, b), {c, d}}) {
    const glm::vec3 middle = (corners[from] + corners[to]) / 2.0F;
    const glm::vec3 edge = corners[to] - corners[from];
    const glm::vec3 reach = side * std::copysign(glm::length(edge) / 2, glm::dot(edge, across));
    corners[from] = middle - reach;
    corners[to] = middle + reach;
  }
}

}  // namespace

std::pair<float, glm::vec3> spriteOf(std::span<const glm::vec3, 4> corners) {
  const glm::vec3 middle = (corners[0] + corners[1] + corners[2] + corners[3]) / 4.0F;
  return {0.707F * glm::distance(middle, corners[0]), middle};
}

void applyDeform(MeshShape& shape, const Deform& deform, double seconds, const CameraAxes& camera) {
  using Kind = Deform::Kind;
  if (deform.kind == Kind::Sprite) return makeSprites(shape, camera);
  const size_t count = shape.positions.size();
  for (size_t i = 0; i < count; ++i) {
    glm::vec3& at = shape.positions[i];
    if (deform.kind == Kind::Beam) {
      if (i % 4 == 0 && i + 4 <= count)
        turnBeam(std::span(shape.positions).subspan(i).first<4>(), camera);
      continue;
    }
    const float along = deform.kind == Kind::Bulge ? shape.uvs[i].x : at.x + at.y + at.z;
    at += (deform.kind == Kind::Move ? deform.direction : shape.normals[i]) *
          deform.wave.at(seconds, along * deform.spread);
  }
}

}  // namespace mdl
