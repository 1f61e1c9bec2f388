#include "view/skin_texture.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "images/raw_pixels.h"

namespace mdl {
namespace {

// Enough for bilinear filtering and the first mipmaps.
constexpr int kIndexedPadding = 2;
constexpr int kColourPadding = 8;

// Each round, unused texels take the value of a neighbour from an earlier round.
void spread(Image& image, std::vector<uint8_t>& uses, int rounds) {
  const size_t stride = image.bytesPerPixel();
  const size_t width = image.width;
  const size_t count = image.pixelCount();
  for (int round = kShown + 1; round <= kShown + rounds; ++round) {
    for (size_t row = 0; row < count; row += width) {
      const size_t above = (row + count - width) % count;
      const size_t below = (row + width) % count;
      for (size_t x = 0; x < width; ++x) {
        if (uses[row + x] != kUnused) continue;
        const size_t left = row + (x == 0 ? width : x) - 1;
        const size_t right = x + 1 == width ? row : row + x + 1;
        for (const size_t from : {left, right, above + x, below + x}) {
          if (uses[from] == kUnused || uses[from] == round) continue;
          std::memcpy(&image.pixels.edit()[(row + x) * stride], &image.pixels[from * stride],
                      stride);
          uses[row + x] = static_cast<uint8_t>(round);
          break;
        }
      }
    }
  }
}

void premultiply(Image& image, bool blackIsHole) {
  std::vector<uint8_t>& pixels = image.pixels.edit();
  for (size_t i = 0; i < pixels.size(); i += 4) {
    uint8_t* texel = &pixels[i];
    if (texel[3] != 255) {
      for (int k = 0; k < 3; ++k)
        texel[k] = static_cast<uint8_t>((texel[k] * texel[3] + 127) / 255);
    } else if (blackIsHole && (texel[0] | texel[1] | texel[2]) == 0) {
      texel[3] = 0;
    }
  }
}

// `bytes` are colours of four channels.
void applyTone(std::span<uint8_t> bytes, Tone tone) {
  std::array<uint8_t, 256> levels{};
  for (size_t i = 0; i < levels.size(); ++i) {
    const double raised = std::pow(static_cast<double>(i) / 255, double{tone.power});
    levels[i] = static_cast<uint8_t>(std::lround(255 * std::min(raised * tone.boost, 1.0)));
  }
  for (size_t i = 0; i < bytes.size(); i += sizeof(Rgba)) {
    for (size_t k = i; k < i + 3; ++k) bytes[k] = levels[bytes[k]];
  }
}

[[gnu::always_inline]] inline uint64_t colourAt(const void* stored) {
  uint32_t colour = 0;
  std::memcpy(&colour, stored, sizeof colour);
  // With 16 bits for each channel, four colours can be added at once.
  return (colour & 0xFF00FFU) | uint64_t{colour & 0xFF00FF00U} << 24;
}

// The mean of each four texels, whose colours `colourOf` gives as colourAt() does.
template <typename ColourOf>
Image meansOf(const Image& image, ColourOf colourOf) {
  Image half{
      std::max(image.width / 2, 1U), std::max(image.height / 2, 1U), Image::Kind::Rgba, {}, {}};
  half.pixels.edit().resize(half.pixelCount() * sizeof(Rgba));
  uint8_t* out = half.pixels.edit().data();
  const size_t right = image.width > 1 ? 1 : 0;
  const size_t down = image.height > 1 ? image.width : 0;
  for (size_t y = 0; y < half.height; ++y) {
    for (size_t x = 0; x < half.width; ++x, out += sizeof(Rgba)) {
      const size_t at = 2 * (y * image.width + x);
      const uint64_t sums = colourOf(at) + colourOf(at + right) + colourOf(at + down) +
                            colourOf(at + down + right) + 0x0002000200020002;
      const auto mean = static_cast<uint32_t>((sums >> 2 & 0xFF00FFU) | (sums >> 26 & 0xFF00FF00U));
      std::memcpy(out, &mean, sizeof mean);
    }
  }
  return half;
}

}  // namespace

void padIslands(Image& image, const MaterialUse& use) {
  std::vector<uint8_t> uses = findTexelUses(image, use);

  // A grazed texel is part of the picture unless it has the background's colour, which is taken to
  // be that of the first unused texel.
  const size_t stride = image.bytesPerPixel();
  const size_t background = std::find(uses.begin(), uses.end(), kUnused) - uses.begin();
  if (background == uses.size()) return;
  for (size_t i = 0; i < uses.size(); ++i) {
    if (uses[i] == kGrazed &&
        std::memcmp(&image.pixels[i * stride], &image.pixels[background * stride], stride) == 0) {
      uses[i] = kUnused;
    }
  }
  spread(image, uses, image.isIndexed() ? kIndexedPadding : kColourPadding);
}

Image halved(const Image& image) {
  if (!image.isIndexed()) {
    return meansOf(image,
                   [&](size_t texel) { return colourAt(&image.pixels[texel * sizeof(Rgba)]); });
  }
  Image half{
      std::max(image.width / 2, 1U), std::max(image.height / 2, 1U), image.kind, {}, image.palette};
  std::vector<uint8_t>& indices = half.pixels.edit();
  indices.resize(half.pixelCount());
  for (size_t i = 0; i < indices.size(); ++i)
    indices[i] = image.pixels[2 * (i / half.width * image.width + i % half.width)];
  return half;
}

Image halved(const Image& image, const Palette& table) {
  return meansOf(image, [&](size_t texel) { return colourAt(&table[image.pixels[texel]]); });
}

Palette toned(Palette table, Tone tone) {
  if (tone != Tone()) applyTone({reinterpret_cast<uint8_t*>(table.data()), sizeof table}, tone);
  return table;
}

Image layerColours(const Image& image, const Palette& fallback) {
  if (image.empty()) return {1, 1, Image::Kind::Rgba, {0, 0, 0, 255}, {}};
  return inTrueColours(image, fallback);
}

Image makeSkinTexture(const Image& image, const MaterialUse& use, TextureOptions options,
                      uint32_t largestSide) {
  Image texture = image;
  if (options.padded) padIslands(texture, use);
  if (!image.isIndexed() && options.tone != Tone()) applyTone(texture.pixels.edit(), options.tone);
  // An opaque image goes on sharing its pixels, so that a large one is not held twice.
  if (!image.isIndexed() && options.premultiplied && (options.blackIsHole || image.hasAlpha()))
    premultiply(texture, options.blackIsHole);
  while (std::max(texture.width, texture.height) > largestSide) texture = halved(texture);
  return texture;
}

}  // namespace mdl
