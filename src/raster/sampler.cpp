#include "raster/sampler.h"

#include <algorithm>
#include <cmath>
#include <glm/exponential.hpp>

#include "base/limits.h"

namespace mdl {
namespace {

std::vector<Image> withMipmaps(Image image, bool smooth) {
  std::vector<Image> levels;
  levels.push_back(std::move(image));
  while (smooth && !levels.back().isIndexed() && levels.back().pixelCount() > 1)
    levels.push_back(halved(levels.back()));
  return levels;
}

size_t wrap(float coordinate, uint32_t size) {
  const auto whole = static_cast<int64_t>(std::clamp(coordinate, -1e15F, 1e15F));
  return static_cast<size_t>((whole % size + size) % size);
}

}  // namespace

Sampler::Sampler(const Surface& surface, const ViewState& view) : surface_(surface) {
  const SkinFrame* frame = surface.frame;
  if (!frame) return;
  const auto prepared = [&](const Image& image, TextureOptions options) {
    return withMipmaps(makeSkinTexture(image, surface.wearers(), options, limits::kSkinSide),
                       surface.smooth);
  };
  base_ = prepared(frame->image, surface.texture);
  clamps_ = hasKits() && surface.finish().clamps;
  edge_ = 0.5F / glm::vec2(frame->image.width, frame->image.height);
  if (frame->image.isIndexed()) table_ = colourTable(surface, view);
  for (size_t i = 0; i < kLayerCount && frame->hasLayers(); ++i)
    layers_[i] = prepared(layerColours(frame->layers[i], surface.model->palette),
                          {.padded = !surface.model->hasKit()});
}

glm::vec4 Sampler::texel(const Image& image, const glm::vec2& at, float brightness) const {
  const size_t index = wrap(at.y, image.height) * image.width + wrap(at.x, image.width);
  const uint8_t* stored = &image.pixels[index * image.bytesPerPixel()];
  const Rgba colour =
      image.isIndexed() ? table_[*stored] : Rgba{stored[0], stored[1], stored[2], stored[3]};
  if (image.isIndexed() && *stored >= surface_.firstFullbright) brightness = 1;
  return glm::vec4(glm::vec3(colour.r, colour.g, colour.b) * brightness, colour.a) / 255.0F;
}

glm::vec4 Sampler::filtered(const Mipmaps& mipmaps, const glm::vec2& uv, float brightness,
                            float footprint) const {
  size_t level = 0;
  while (level + 1 < mipmaps.size() &&
         footprint * static_cast<float>(mipmaps[level].pixelCount()) > 2)
    ++level;
  const Image& image = mipmaps[level];
  const glm::vec2 point = uv * glm::vec2(image.width, image.height);
  if (!surface_.smooth) return texel(image, glm::floor(point), brightness);

  const glm::vec2 first = glm::floor(point - 0.5F);
  const glm::vec2 along = point - 0.5F - first;
  const auto row = [&](float y) {
    return glm::mix(texel(image, first + glm::vec2(0, y), brightness),
                    texel(image, first + glm::vec2(1, y), brightness), along.x);
  };
  return glm::mix(row(0), row(1), along.y);
}

glm::vec4 Sampler::colourAt(const glm::vec2& uv, float brightness, float footprint) const {
  glm::vec4 colour = base_.empty()
                         ? glm::vec4(glm::vec3(brightness), 1)
                         : filtered(base_, clamps_ ? glm::clamp(uv, edge_, 1.0F - edge_) : uv,
                                    brightness, footprint);
  if (const auto [boost, gamma] = surface_.tone; boost != 1 && colour.a > 0) {
    const glm::vec3 lit = glm::min(glm::vec3(colour) * (boost / colour.a), brightness);
    colour = glm::vec4(glm::pow(lit, glm::vec3(1 / gamma)), 1) * colour.a;
  }
  if (!layers_[0].empty()) {
    const glm::vec3 tints[] = {glm::vec3(1), surface_.shirt * brightness,
                               surface_.pants * brightness};
    for (size_t i = 0; i < kLayerCount; ++i)
      colour += filtered(layers_[i], uv, 1, footprint) * glm::vec4(tints[i], 0);
  }
  colour *= glm::vec4(glm::vec3(surface_.tint) * surface_.tint.a, surface_.tint.a);
  return {glm::min(glm::vec3(colour), colour.a), colour.a};
}

}  // namespace mdl
