#pragma once

#include <cmath>
#include <glm/common.hpp>
#include <glm/vec3.hpp>
#include <limits>

#include "base/limits.h"

namespace mdl {

// Whether a point is finite, and near enough to do sums with. False for NaN.
inline bool isUsablePoint(const glm::vec3& point) {
  return std::fabs(point.x) <= limits::kCoordinate && std::fabs(point.y) <= limits::kCoordinate &&
         std::fabs(point.z) <= limits::kCoordinate;
}

// An axis-aligned box. It starts empty, so the first point added becomes both corners.
struct Bounds {
  glm::vec3 min{std::numeric_limits<float>::max()};
  glm::vec3 max{std::numeric_limits<float>::lowest()};

  // Framing runs this for every vertex of many poses, so even a build for size inlines what it
  // calls.
  [[gnu::flatten]] void add(const glm::vec3& point) {
    min = glm::min(min, point);
    max = glm::max(max, point);
  }
  void add(const Bounds& other) {
    min = glm::min(min, other.min);
    max = glm::max(max, other.max);
  }
  glm::vec3 centre() const { return (min + max) * 0.5F; }
  glm::vec3 size() const { return max - min; }
};

}  // namespace mdl
