#pragma once

#include "inspect/guides.h"

namespace mdl {

struct GuideTriangle {
  std::array<glm::vec4, 3> corners;  // in clip space, and counter-clockwise where it is to show
  Rgba colour;
};

// The rasteriser draws only triangles, so each line becomes two. `size` is the picture's, in
// pixels.
std::vector<GuideTriangle> trianglesOf(const Guides& guides, const Scene& scene, glm::vec2 size);

}  // namespace mdl
