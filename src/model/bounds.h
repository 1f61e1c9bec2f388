#pragma once

#include <cmath>
#include <glm/common.hpp>
#include <glm/vec3.hpp>
#include <limits>
#include <span>

#include "base/float4.h"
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

  void add(const glm::vec3& point) {
    min = glm::min(min, point);
    max = glm::max(max, point);
  }
  void add(const Bounds& other) {
    min = glm::min(min, other.min);
    max = glm::max(max, other.max);
  }
  bool isEmpty() const { return !(min.x <= max.x); }
  glm::vec3 centre() const { return (min + max) * 0.5F; }
  glm::vec3 size() const { return max - min; }
};

// For many points, this is several times as fast as adding each.
inline Bounds boundsOf(std::span<const glm::vec3> points) {
  Float4 low = Float4{} + std::numeric_limits<float>::max();
  Float4 high = -low;
  for (const glm::vec3& point : points) {
    const Float4 at{point.x, point.y, point.z, 0};
    low = lesser(low, at);
    high = greater(high, at);
  }
  return {{low[0], low[1], low[2]}, {high[0], high[1], high[2]}};
}

}  // namespace mdl
