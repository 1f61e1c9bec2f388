#include "view/outermost.h"

#include <algorithm>
#include <span>

#include "base/float4.h"

namespace mdl {
namespace {

// Neighbours in a mesh lie together, so the box of so many is small, and seldom near the outside.
constexpr size_t kRunLength = 32;

// The search along four of the directions.
struct Search {
  Float4 axes[3];
  Float4 reach;
  Int4 furthest;

  bool mayGrowIn(const Bounds& box) const {
    Float4 most{};
    for (int k = 0; k < 3; ++k) most += greater(axes[k] * box.min[k], axes[k] * box.max[k]);
    const Int4 isFurther = most > reach;
    return (isFurther[0] | isFurther[1] | isFurther[2] | isFurther[3]) != 0;
  }

  void add(std::span<const glm::vec3> run, size_t first) {
    Int4 index = Int4{} + static_cast<int32_t>(first);
    for (const glm::vec3& point : run) {
      const Float4 along = point.x * axes[0] + point.y * axes[1] + point.z * axes[2];
      furthest = along > reach ? index : furthest;
      reach = greater(reach, along);
      index += 1;
    }
  }
};

}  // namespace

Outermost findOutermost(const std::vector<glm::vec3>& points,
                        const Outermost::Vectors& directions) {
  static_assert(Framing::kOutlinePoints % 4 == 0);
  Search searches[Framing::kOutlinePoints / 4] = {};
  for (size_t i = 0; i < directions.size(); ++i) {
    for (int k = 0; k < 3; ++k) searches[i / 4].axes[k][i % 4] = directions[i][k];
    searches[i / 4].reach[i % 4] = std::numeric_limits<float>::lowest();
  }

  Outermost found;
  for (size_t first = 0; first < points.size(); first += kRunLength) {
    const std::span run(&points[first], std::min(kRunLength, points.size() - first));
    const Bounds box = boundsOf(run);
    found.bounds.add(box);
    for (Search& search : searches) {
      if (search.mayGrowIn(box)) search.add(run, first);
    }
  }
  for (size_t i = 0; i < directions.size(); ++i) {
    found.reach[i] = searches[i / 4].reach[i % 4];
    found.points[i] = points[searches[i / 4].furthest[i % 4]];
  }
  return found;
}

}  // namespace mdl
