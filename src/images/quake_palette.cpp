#include "images/quake_palette.h"

namespace mdl {

Palette quakePalette() {
  static constexpr uint32_t kColours[kPaletteSize] = {
#include "images/quake_palette.inc"
  };
  Palette palette;
  for (int i = 0; i < kPaletteSize; ++i) palette[i] = Rgba::opaque(kColours[i]);
  return palette;
}

}  // namespace mdl
