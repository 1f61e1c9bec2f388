#pragma once

#include "model/image.h"

namespace mdl {

// At most `most` colours that stand for these. If that many are enough, they are the very same.
// Alpha is ignored.
std::vector<Rgba> chooseColours(std::vector<Rgba> texels, size_t most);

}  // namespace mdl
