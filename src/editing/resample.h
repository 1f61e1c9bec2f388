#pragma once

#include "model/image.h"

namespace mdl {

// The image at another size. Indices cannot be averaged, so each texel takes the nearest. True
// colours are averaged over the area that a texel covers, and clear ones give no colour to that.
Image resampled(const Image& image, glm::uvec2 size);

// The largest size of the same shape that fits within `most`, or the size itself if it fits.
glm::uvec2 shrunkToFit(glm::uvec2 size, glm::uvec2 most);

}  // namespace mdl
