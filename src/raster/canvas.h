#pragma once

#include <array>
#include <glm/glm.hpp>
#include <memory>
#include <vector>

#include "model/image.h"
#include "raster/packed_colour.h"

namespace mdl {

// A corner after posing and lighting, as the vertex shaders leave it.
struct Point {
  glm::vec4 clip;
  glm::vec3 varying;  // u, v and brightness
  glm::vec4 colour{1};
};

// One sample that a triangle covers, and in which nothing nearer has been drawn.
struct Fragment {
  PackedColour& stored;  // premultiplied by alpha
  float& storedDepth;
  float depth;
  glm::vec2 uv;
  float brightness;
  Float4 colour;
  float footprint;  // the share of its image that one pixel covers
};

// Decides what becomes of each sample of a triangle, as a fragment shader and a blend do.
class Painter {
 public:
  virtual void paint(const Fragment& fragment) const = 0;

  bool keepsToEdges = false;  // only the samples within half a pixel of one are painted

 protected:
  ~Painter() = default;
};

// How often a pixel is painted where one triangle covers all of it. Once, as GL does it, takes half
// the time and leaves the edges between texels hard. That suits a picture that is shown smaller.
enum class Painting : uint8_t { EachSample, EachPixel };

// Several samples for each pixel, and their depths.
class Canvas {
 public:
  Canvas(uint32_t width, uint32_t height, Rgba background, Painting painting);

  // Only if it is counter-clockwise in the picture.
  void draw(const std::array<Point, 3>& triangle, const Painter& painter);
  // The picture, with straight alpha.
  Image resolve() const;

 private:
  struct Run;
  struct Triangle;

  void fill(const Triangle& triangle, const Painter& painter);
  void prepare(uint32_t row, glm::uvec2 samples);
  void paintSamples(const Triangle& triangle, const Run& run, glm::uvec2 samples,
                    const Painter& painter);
  void paintPixels(const Triangle& triangle, const Run& upper, const Run& lower,
                   const Painter& painter);
  PackedColour pixelAt(const PackedColour* first) const;

  uint32_t factor_;
  glm::uvec2 size_;
  Painting painting_;
  PackedColour background_;
  // Most of a picture is background. So in each row of pixels, only the range that a triangle has
  // reached is cleared, and the samples outside it are never read.
  std::vector<glm::uvec2> prepared_;
  std::unique_ptr<PackedColour[]> colours_;
  std::unique_ptr<float[]> depths_;
};

}  // namespace mdl
