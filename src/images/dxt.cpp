#include "images/dxt.h"

#include <array>
#include <cstring>

#include "images/raw_pixels.h"

namespace mdl {
namespace {

uint64_t blockBytes(Blocks kind) {
  return kind == Blocks::Dxt1 ? 8 : 16;
}

uint8_t between(int from, int to, int step, int steps) {
  return static_cast<uint8_t>((from * (steps - step) + to * step) / steps);
}

Rgba between(Rgba a, Rgba b, int step, int steps) {
  return {between(a.r, b.r, step, steps), between(a.g, b.g, step, steps),
          between(a.b, b.b, step, steps), 255};
}

// Its alphas, if it has any; then two colours, and two bits a texel that pick one of them or a mix.
class Block {
 public:
  Block(Blocks kind, Reader& from) : kind_(kind) {
    if (kind != Blocks::Dxt1) {
      alphas_ = from.u32();
      alphas_ |= uint64_t{from.u32()} << 32;
    }
    const uint16_t first = from.u16();
    const uint16_t second = from.u16();
    const Rgba a = fromRgb565(first);
    const Rgba b = fromRgb565(second);
    // In DXT1, the order of the colours can make the fourth choice a hole.
    const bool hasHoles = kind == Blocks::Dxt1 && first <= second;
    colours_ = {a, b, hasHoles ? between(a, b, 1, 2) : between(a, b, 1, 3),
                hasHoles ? Rgba{} : between(a, b, 2, 3)};
    picks_ = from.u32();
  }

  Rgba at(uint32_t x, uint32_t y) const {
    const uint32_t texel = 4 * y + x;
    Rgba colour = colours_[(picks_ >> (2 * texel)) & 3];
    if (kind_ == Blocks::Dxt3)
      colour.a = static_cast<uint8_t>(((alphas_ >> (4 * texel)) & 15) * 17);
    if (kind_ == Blocks::Dxt5) colour.a = mixedAlpha(texel);
    return colour;
  }

 private:
  // Two alphas, and then three bits a texel that pick one of them or a mix.
  uint8_t mixedAlpha(uint32_t texel) const {
    const auto a = static_cast<uint8_t>(alphas_);
    const auto b = static_cast<uint8_t>(alphas_ >> 8);
    const auto pick = static_cast<int>((alphas_ >> (16 + 3 * texel)) & 7);
    if (pick < 2) return pick == 0 ? a : b;
    if (a > b) return between(a, b, pick - 1, 7);
    return pick < 6 ? between(a, b, pick - 1, 5) : pick == 6 ? 0 : 255;
  }

  Blocks kind_;
  uint64_t alphas_ = 0;
  std::array<Rgba, 4> colours_{};
  uint32_t picks_ = 0;
};

}  // namespace

uint64_t dxtBytes(Blocks kind, glm::uvec2 size) {
  return uint64_t{(size.x + 3) / 4} * ((size.y + 3) / 4) * blockBytes(kind);
}

Rgba dxtTexel(Blocks kind, Bytes bytes, uint32_t width, glm::uvec2 place) {
  Reader from =
      Reader(bytes).at((place.y / 4 * ((width + 3) / 4) + place.x / 4) * blockBytes(kind));
  return Block(kind, from).at(place.x % 4, place.y % 4);
}

Image decodeDxt(Blocks kind, Bytes bytes, glm::uvec2 size) {
  std::vector<uint8_t> pixels(size_t{size.x} * size.y * sizeof(Rgba));
  Reader from(bytes);
  for (uint32_t top = 0; top < size.y; top += 4) {
    for (uint32_t left = 0; left < size.x; left += 4) {
      const Block block(kind, from);
      for (uint32_t y = top; y < std::min(top + 4, size.y); ++y) {
        for (uint32_t x = left; x < std::min(left + 4, size.x); ++x) {
          const Rgba colour = block.at(x - left, y - top);
          std::memcpy(&pixels[(size_t{y} * size.x + x) * sizeof colour], &colour, sizeof colour);
        }
      }
    }
  }
  return {size.x, size.y, Image::Kind::Rgba, std::move(pixels), {}};
}

}  // namespace mdl
