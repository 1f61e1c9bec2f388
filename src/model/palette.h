#pragma once

#include <array>
#include <cstdint>

namespace mdl {

struct Rgba {
  uint8_t r = 0;
  uint8_t g = 0;
  uint8_t b = 0;
  uint8_t a = 0;

  static constexpr Rgba opaque(uint32_t rrggbb) {
    return {static_cast<uint8_t>(rrggbb >> 16), static_cast<uint8_t>(rrggbb >> 8),
            static_cast<uint8_t>(rrggbb), 255};
  }
  bool operator==(const Rgba&) const = default;
};

inline constexpr int kPaletteSize = 256;
using Palette = std::array<Rgba, kPaletteSize>;

inline Palette opaquePalette(const uint32_t (&rrggbb)[kPaletteSize]) {
  Palette palette;
  for (int i = 0; i < kPaletteSize; ++i) palette[i] = Rgba::opaque(rrggbb[i]);
  return palette;
}

}  // namespace mdl
