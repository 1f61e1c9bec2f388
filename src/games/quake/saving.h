#pragma once

#include "editing/editor.h"

namespace mdl::quake {

// Hexen II's is the same, since the palette and the meaning of a hole come with the model.
// NOLINTNEXTLINE(bugprone-dynamic-static-initializers): it is a constant.
extern const Saving kSaving;

}  // namespace mdl::quake
