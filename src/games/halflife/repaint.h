#pragma once

#include "editing/edit.h"

// Makes a picture into a texture, which has a palette of its own.
namespace mdl::halflife {

// An edit's picture at `size`. `old` is the texture that it replaces, as its `frames[0]`, and has
// the flags that the picture is to be drawn with. `hasNewMask` says that it was stored unmasked.
Image repainted(Edit& edit, const Material& old, glm::uvec2 size, bool hasNewMask);

}  // namespace mdl::halflife
