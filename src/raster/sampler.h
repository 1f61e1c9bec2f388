#pragma once

#include <glm/vec4.hpp>
#include <vector>

#include "base/float4.h"
#include "view/surface.h"

namespace mdl {

// Gives a surface's colour at a point, as shaders/model.frag does.
class Sampler {
 public:
  Sampler(const Surface& surface, const ViewState& view);

  // Of the images that it has prepared, which may be copies.
  size_t texelCount() const;

  // Lit, and premultiplied by alpha. `footprint` is the area of the skin, as a share of the whole,
  // that one pixel covers; it picks the mipmap.
  Float4 colourAt(const glm::vec2& uv, float brightness, float footprint) const;

  // The image alone, as shaders/sampling.frag gives it.
  Float4 texelAt(const glm::vec2& uv, float brightness, float footprint) const;

 private:
  using Mipmaps = std::vector<Image>;

  Float4 filtered(const Mipmaps& mipmaps, const glm::vec2& uv, float brightness,
                  float footprint) const;
  Float4 texel(const Image& image, const glm::vec2& at, float brightness) const;

  Surface surface_;
  Mipmaps base_;
  std::array<Mipmaps, kLayerCount> layers_;
  Palette table_{};
  glm::vec2 edge_{0};  // half a texel
};

}  // namespace mdl
