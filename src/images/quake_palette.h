#pragma once

#include "model/palette.h"

namespace mdl {

// Several games use it for 8-bit skins, and it gives the player colours.
Palette quakePalette();

}  // namespace mdl
