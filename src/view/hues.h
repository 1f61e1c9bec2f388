#pragma once

#include "model/material.h"

namespace mdl {

// A colour as it becomes for a player whose hue, from 0 to 255, is `hue`. Greys stay as they are.
Rgba withHue(Rgba colour, int hue);

void applyHue(Palette& palette, const IndexRange& range, int hue);

}  // namespace mdl
