#pragma once

#include "view/framing.h"
#include "view/scene.h"

namespace mdl {

// A soft ellipse on the floor.
struct Shadow {
  glm::vec3 centre{0};
  glm::vec2 radii{0};
  float strength = 0;
};

Shadow shadowUnder(const Scene& scene, const Framing& framing);

}  // namespace mdl
