#include "editing/resample.h"

namespace mdl {
namespace {

// The old texel that lies under the centre of a new one.
size_t nearestPlace(uint64_t place, uint64_t newSide, uint64_t oldSide) {
  return static_cast<size_t>((2 * place + 1) * oldSide / (2 * newSide));
}

// The old texels that a new one covers on one axis. Lengths are in units that divide both evenly.
struct Cover {
  Cover(uint64_t place, uint64_t newSide, uint64_t oldSide)
      : from(place * oldSide),
        to(from + oldSide),
        step(newSide),
        first(from / step),
        end((to + step - 1) / step) {}

  uint64_t shareOf(uint64_t old) const {
    return std::min((old + 1) * step, to) - std::max(old * step, from);
  }

  uint64_t from, to, step, first, end;
};

Rgba meanOver(const Image& image, const Cover& across, const Cover& down) {
  glm::u64vec3 colour(0);
  uint64_t alpha = 0;
  for (uint64_t y = down.first; y < down.end; ++y) {
    for (uint64_t x = across.first; x < across.end; ++x) {
      const Rgba texel = image.colourAt(static_cast<size_t>(y * image.width + x));
      const uint64_t weight = across.shareOf(x) * down.shareOf(y) * texel.a;
      colour += glm::u64vec3(texel.r, texel.g, texel.b) * weight;
      alpha += weight;
    }
  }
  const auto mean = [](uint64_t sum, uint64_t whole) {
    return static_cast<uint8_t>(whole == 0 ? 0 : (sum + whole / 2) / whole);
  };
  return {mean(colour.r, alpha), mean(colour.g, alpha), mean(colour.b, alpha),
          mean(alpha, image.pixelCount())};
}

}  // namespace

Image resampled(const Image& image, glm::uvec2 size) {
  if (size == image.size()) return image;
  Image made{size.x, size.y, image.kind, {}, image.palette};
  std::vector<uint8_t>& pixels = made.pixels.edit();
  pixels.reserve(made.pixelCount() * made.bytesPerPixel());
  for (uint32_t y = 0; y < size.y; ++y) {
    const size_t row = nearestPlace(y, size.y, image.height) * image.width;
    for (uint32_t x = 0; x < size.x; ++x) {
      if (image.isIndexed()) {
        pixels.push_back(image.pixels[row + nearestPlace(x, size.x, image.width)]);
      } else {
        const Rgba mean = meanOver(image, {x, size.x, image.width}, {y, size.y, image.height});
        pixels.insert(pixels.end(), {mean.r, mean.g, mean.b, mean.a});
      }
    }
  }
  return made;
}

glm::uvec2 shrunkToFit(glm::uvec2 size, glm::uvec2 most) {
  if (size.x <= most.x && size.y <= most.y) return size;
  const bool isWide = size.x * most.y > size.y * most.x;
  return glm::max(isWide ? size * most.x / size.x : size * most.y / size.y, 1U);
}

}  // namespace mdl
