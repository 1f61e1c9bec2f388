#include "model/texel_use.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

namespace mdl {
namespace {

using Use = TexelUse;

class UseMap {
 public:
  explicit UseMap(const Image& image)
      : size_(image.width, image.height),
        uses_(image.pixelCount(), kUnused),
        workLeft_(16.0 * image.width * image.height + 1e6) {}

  std::vector<uint8_t>& uses() { return uses_; }

  // False once the triangles have covered the image many times over: it tiles, and has no islands.
  bool mark(std::array<glm::vec2, 3> corners) {
    for (glm::vec2& corner : corners) corner = corner * glm::vec2(size_) - 0.5F;
    const glm::vec2 low = glm::floor(glm::min(corners[0], glm::min(corners[1], corners[2])));
    const glm::vec2 high = glm::ceil(glm::max(corners[0], glm::max(corners[1], corners[2])));
    workLeft_ -= (high.x - low.x + 1.0) * (high.y - low.y + 1.0);
    if (workLeft_ < 0 || glm::length(low) > 1e6F) return false;

    const float area = cross(corners[1] - corners[0], corners[2] - corners[0]);
    // A sliver may hold no texel's centre, yet is meant to show the texels along it.
    const Use edgeUse = std::fabs(area) < glm::length(high - low) ? kShown : kGrazed;
    if (area < 0) std::swap(corners[1], corners[2]);
    std::array<glm::vec2, 3> edges;
    glm::vec3 reach;  // how far outside each edge a texel's centre may lie and still touch it
    for (int k = 0; k < 3; ++k) {
      edges[k] = corners[(k + 1) % 3] - corners[k];
      reach[k] = 0.5F * (std::fabs(edges[k].x) + std::fabs(edges[k].y));
    }
    for (int y = static_cast<int>(low.y); y <= static_cast<int>(high.y); ++y) {
      for (int x = static_cast<int>(low.x); x <= static_cast<int>(high.x); ++x) {
        Use use = kShown;
        for (int k = 0; k < 3 && use != kUnused; ++k) {
          const float inside = cross(edges[k], glm::vec2(x, y) - corners[k]);
          if (inside < -0.01F * reach[k])
            use = inside < -reach[k] ? kUnused : std::min(use, edgeUse);
        }
        if (use != kUnused) raise(x, y, use);
      }
    }
    for (const glm::vec2& corner : corners) {
      const glm::ivec2 texel(glm::floor(corner + 0.5F));
      raise(texel.x, texel.y, kShown);
    }
    return true;
  }

 private:
  static float cross(const glm::vec2& a, const glm::vec2& b) { return a.x * b.y - a.y * b.x; }
  static int wrap(int value, int size) { return (value % size + size) % size; }

  void raise(int x, int y, Use use) {
    uint8_t& known = uses_[static_cast<size_t>(wrap(y, size_.y)) * size_.x + wrap(x, size_.x)];
    known = std::max<uint8_t>(known, use);
  }

  glm::ivec2 size_;
  std::vector<uint8_t> uses_;
  double workLeft_;
};

bool markMeshes(UseMap& map, const MaterialUse& use) {
  const Model& model = *use.model;
  for (const Mesh& mesh : model.meshes) {
    if (!use.include(mesh)) continue;
    const glm::vec2 scale = model.materialOn(mesh, use.skin).uvScale;
    const auto uv = [&](size_t i) { return mesh.corners[mesh.indices[i]].uv * scale; };
    for (size_t i = 0; i < mesh.indices.size(); i += 3) {
      if (!map.mark({uv(i), uv(i + 1), uv(i + 2)})) return false;
    }
  }
  return true;
}

}  // namespace

std::vector<uint8_t> findTexelUses(const Image& image, const MaterialUse& use) {
  UseMap map(image);
  if (!markMeshes(map, use)) std::fill(map.uses().begin(), map.uses().end(), kShown);
  return std::move(map.uses());
}

}  // namespace mdl
