#include "raster/sampler.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "base/limits.h"
#include "raster/packed_colour.h"

namespace mdl {
namespace {

std::vector<Image> withMipmaps(Image image, bool hasMipmaps, const Palette& table) {
  std::vector<Image> levels;
  levels.push_back(std::move(image));
  while (hasMipmaps && levels.back().pixelCount() > 1)
    levels.push_back(levels.back().isIndexed() ? halved(levels.back(), table)
                                               : halved(levels.back()));
  return levels;
}

size_t wrap(float coordinate, uint32_t size) {
  if (coordinate >= 0 && coordinate < static_cast<float>(size))
    return static_cast<size_t>(coordinate);
  const auto whole = static_cast<int64_t>(std::clamp(coordinate, -1e15F, 1e15F));
  return static_cast<size_t>((whole % size + size) % size);
}

size_t indexIn(const Image& image, const glm::vec2& at) {
  return wrap(at.y, image.height) * image.width + wrap(at.x, image.width);
}

Float4 lightOf(const glm::vec3& colour, float alpha) {
  return Float4{colour.r, colour.g, colour.b, alpha};
}

}  // namespace

Sampler::Sampler(const Surface& surface, const ViewState& view) : surface_(surface) {
  const SkinFrame* frame = surface.frame;
  if (!frame) return;
  if (frame->image.isIndexed()) table_ = toned(colourTable(surface, view), surface.texture.tone);
  const auto prepared = [&](const Image& image, TextureOptions options, bool hasMipmaps) {
    return withMipmaps(makeSkinTexture(image, surface.use(), options, limits::kSkinSide),
                       hasMipmaps, table_);
  };
  base_ = prepared(frame->image, surface.texture, surface.hasMipmaps);
  edge_ = 0.5F / glm::vec2(frame->image.width, frame->image.height);
  for (size_t i = 0; i < kLayerCount && frame->hasLayers(); ++i)
    layers_[i] = prepared(layerColours(frame->layers[i], surface.model->palette),
                          {.padded = surface.model->look.padsIslands}, surface.smooth);
}

size_t Sampler::texelCount() const {
  size_t count = base_.empty() ? 0 : base_[0].pixelCount();
  for (const Mipmaps& layer : layers_) count += layer.empty() ? 0 : layer[0].pixelCount();
  return count;
}

Float4 Sampler::texel(const Image& image, const glm::vec2& at, float brightness) const {
  const size_t index = indexIn(image, at);
  const void* stored = nullptr;
  if (image.isIndexed()) {
    stored = &table_[image.pixels[index]];
    if (image.pixels[index] >= surface_.firstFullbright) brightness = 1;
  } else {
    stored = &image.pixels[index * sizeof(PackedColour)];
  }
  PackedColour colour = 0;
  std::memcpy(&colour, stored, sizeof colour);
  return widen(colour) * lightOf(glm::vec3(brightness), 1) / 255;
}

Float4 Sampler::filtered(const Mipmaps& mipmaps, const glm::vec2& uv, float brightness,
                         float footprint) const {
  size_t level = 0;
  while (level + 1 < mipmaps.size() &&
         footprint * static_cast<float>(mipmaps[level].pixelCount()) > 2)
    ++level;
  const Image& image = mipmaps[level];
  const glm::vec2 point = uv * glm::vec2(image.width, image.height);
  if (!surface_.smooth && level == 0) return texel(image, glm::floor(point), brightness);
  // A mipmap has no indices, so the texel in the middle says whether it ignores light.
  if (const Image& whole = mipmaps[0]; level > 0 && whole.isIndexed()) {
    const size_t middle = indexIn(whole, uv * glm::vec2(whole.width, whole.height));
    if (whole.pixels[middle] >= surface_.firstFullbright) brightness = 1;
  }

  const glm::vec2 first = glm::floor(point - 0.5F);
  const glm::vec2 along = point - 0.5F - first;
  const auto row = [&](float y) {
    return texel(image, first + glm::vec2(0, y), brightness) * (1 - along.x) +
           texel(image, first + glm::vec2(1, y), brightness) * along.x;
  };
  return row(0) * (1 - along.y) + row(1) * along.y;
}

Float4 Sampler::texelAt(const glm::vec2& uv, float brightness, float footprint) const {
  if (base_.empty()) return lightOf(glm::vec3(brightness), 1);
  return filtered(base_, surface_.clamps ? glm::clamp(uv, edge_, 1.0F - edge_) : uv, brightness,
                  footprint);
}

Float4 Sampler::colourAt(const glm::vec2& uv, float brightness, float footprint) const {
  Float4 colour = texelAt(uv, brightness, footprint);
  if (surface_.thickens) {
    const float shrink = std::sqrt(footprint * static_cast<float>(base_[0].pixelCount()));
    colour *= std::min(std::max(shrink, 1.0F), 1 / std::max(colour[3], 1e-6F));
  }
  if (!layers_[0].empty()) {
    const glm::vec3 tints[] = {glm::vec3(1), surface_.shirt * brightness,
                               surface_.pants * brightness};
    for (size_t i = 0; i < kLayerCount; ++i)
      colour += filtered(layers_[i], uv, 1, footprint) * lightOf(tints[i], 0);
  }
  colour *= lightOf(surface_.tint, 1) * surface_.tint.a;
  const Float4 alpha = Float4{} + colour[3];
  return colour < alpha ? colour : alpha;
}

}  // namespace mdl
