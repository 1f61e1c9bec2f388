#include "raster/map_sampler.h"

#include <cstring>

#include "images/raw_pixels.h"
#include "raster/packed_colour.h"
#include "view/skin_texture.h"

namespace mdl {

MapSampler::MapSampler(const MapUse& use) : use_(use) {
  if (!use.image) return;
  if (use.image->stored) {
    levelCount_ = use.hasMipmaps ? use.image->stored->levels : 1;
    return;
  }
  decoded_.push_back(inTrueColours(*use.image, {}));
  while (use.hasMipmaps && decoded_.back().pixelCount() > 1)
    decoded_.push_back(halved(decoded_.back()));
  levelCount_ = decoded_.size();
}

glm::uvec2 MapSampler::sizeOf(uint32_t level) const {
  return glm::max(glm::uvec2(use_.image->width, use_.image->height) >> level, 1U);
}

Float4 MapSampler::texel(uint32_t level, const glm::uvec2& size, glm::vec2 place) const {
  const glm::vec2 sides(size);
  for (int k = 0; k < 2; ++k) {
    if (!use_.clamps[k]) place[k] -= std::floor(place[k] / sides[k]) * sides[k];
  }
  const glm::uvec2 at(glm::clamp(place, glm::vec2(0), sides - 1.0F));
  PackedColour colour = 0;
  if (decoded_.empty()) {
    const Rgba stored = use_.image->stored->texelAt(level, at);
    std::memcpy(&colour, &stored, sizeof colour);
  } else {
    std::memcpy(&colour, &decoded_[level].pixels[(size_t{at.y} * size.x + at.x) * sizeof colour],
                sizeof colour);
  }
  return widen(colour);
}

glm::vec4 MapSampler::at(const glm::vec2& uv, float footprint) const {
  constexpr float kFurthest = 1e12F;
  if (!use_.image || !(std::fabs(uv.x) + std::fabs(uv.y) < kFurthest)) return glm::vec4(1);
  uint32_t level = 0;
  for (float texels = footprint * static_cast<float>(use_.image->pixelCount());
       level + 1 < levelCount_ && texels > 2; texels /= 4)
    ++level;
  const glm::uvec2 size = sizeOf(level);
  const glm::vec2 point = uv * glm::vec2(size);
  const glm::vec2 first = glm::floor(use_.smooth ? point - 0.5F : point);
  const glm::vec2 along = point - 0.5F - first;
  const auto row = [&](float y) {
    return texel(level, size, first + glm::vec2(0, y)) * (1 - along.x) +
           texel(level, size, first + glm::vec2(1, y)) * along.x;
  };
  const Float4 colour =
      use_.smooth ? row(0) * (1 - along.y) + row(1) * along.y : texel(level, size, first);
  return glm::vec4(colour[0], colour[1], colour[2], colour[3]) / 255.0F;
}

}  // namespace mdl
