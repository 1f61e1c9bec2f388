#include "images/quake_palette.h"

namespace mdl {

Palette quakePalette() {
  static constexpr uint32_t kColours[kPaletteSize] = {
#include "images/quake_palette.inc"
  };
  return opaquePalette(kColours);
}

}  // namespace mdl
