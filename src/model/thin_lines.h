#pragma once

#include "model/image.h"

namespace mdl {

// Whether an image is clear but for thin, strong lines, as a cut-out of stalks is. Mipmaps would
// average those away. An alpha that is a mask for something else is faint, or has broad patches.
bool isMadeOfThinLines(const Image& image);

}  // namespace mdl
