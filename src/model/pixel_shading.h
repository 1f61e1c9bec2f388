#pragma once

#include <array>
#include <glm/glm.hpp>

#include "model/image.h"

namespace mdl {

namespace pixel {
using glm::vec2;
using glm::vec3;
#include "pixel_factors.glsl"
}  // namespace pixel

// What a material that is lit for each pixel has besides its main image. It is for skeletons alone.
struct PixelShading {
  pixel::PixelFactors factors{};
  std::array<Image, pixel::kMapCount> maps{};  // but for the base; an empty one is white
  glm::vec2 scrollRate{0};                     // in images a second
  double loopSeconds = 0;  // in which its base comes back to its start, or nearly so; 0 if still

  bool has(int feature) const { return (factors.features & feature) != 0; }
};

}  // namespace mdl
