#pragma once

#include "base/float4.h"
#include "view/pixel_surface.h"

namespace mdl {

// Reads one map of a material that is lit for each pixel. A stored image is never decoded whole.
class MapSampler {
 public:
  MapSampler() = default;
  explicit MapSampler(const MapUse& use);

  // `footprint` is the share of the image that one pixel covers; it picks the mipmap.
  glm::vec4 at(const glm::vec2& uv, float footprint) const;

 private:
  glm::uvec2 sizeOf(uint32_t level) const;
  Float4 texel(uint32_t level, const glm::uvec2& size, glm::vec2 place) const;

  MapUse use_;
  uint32_t levelCount_ = 1;
  std::vector<Image> decoded_;  // the levels of an image that is not a stored one
};

}  // namespace mdl
