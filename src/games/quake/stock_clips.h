#pragma once

#include <string_view>

#include "model/model.h"

namespace mdl::quake {

// The clips that the frame names give. If they say nothing, and the file is named as one of Quake's
// own, the frame numbers that its game code uses, which a replacement has to keep.
ClipList clipsOrStock(const Model& model);

}  // namespace mdl::quake
