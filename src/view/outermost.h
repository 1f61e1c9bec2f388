#pragma once

#include <array>
#include <vector>

#include "view/framing.h"

namespace mdl {

// Where some points end, in each of a spread of directions.
struct Outermost {
  using Vectors = std::array<glm::vec3, Framing::kOutlinePoints>;

  Bounds bounds;
  std::array<float, Framing::kOutlinePoints> reach{};  // the greatest dot product with each
  Vectors points{};                                    // the first that has it
};

// There has to be at least one point.
Outermost findOutermost(const std::vector<glm::vec3>& points, const Outermost::Vectors& directions);

}  // namespace mdl
