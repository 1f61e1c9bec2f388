#pragma once

#include "games/halflife/header.h"
#include "model/model.h"

namespace mdl::halflife {

inline constexpr uint64_t kGroupSize = 104;

// Reads the sequences, which need the bones. All of them start out as missing their keys.
Failure readSequences(const Reader& file, const Header& header, Model& model);

// The sequences as clips. It opens on one for standing idle, since the first may be a dummy.
ClipList clipsOf(const Model& model);

}  // namespace mdl::halflife
