#pragma once

#include "raster/map_sampler.h"
#include "raster/painters.h"

namespace mdl {

// A corner after posing, as shaders/pixel.vert leaves it.
struct PixelCorner {
  glm::vec3 position;
  glm::vec3 normal;
  glm::vec4 tangent;
  glm::vec2 uv;
  glm::vec2 secondUv;
};

std::vector<PixelCorner> pixelCornersOf(const Posed& posed, const Mesh& mesh);

// A material that is lit for each pixel, in one sweep, as shaders/pixel.frag draws it.
class PixelPainter final : public Painter {
 public:
  PixelPainter(const Scene& scene, const Part& part, const Surface& surface, Sweep sweep);

  // For the triangle that is drawn next. Its corners' colours have to be red, green and blue, so
  // that a fragment's colour says how near it is to each.
  void setTriangle(const std::array<PixelCorner, 3>& corners);
  void paint(const Fragment& fragment) const override;

 private:
  const pixel::PixelFactors& factors_;
  PixelView view_;
  SweepBlend blend_;
  std::array<MapSampler, pixel::kMapCount> maps_;
  std::array<PixelCorner, 3> corners_{};
  // The area of the triangle on each map, beside that by its own coordinates.
  std::array<float, pixel::kMapCount> stretches_{};
};

}  // namespace mdl
