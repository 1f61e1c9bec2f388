#pragma once

#include "formats/builder.h"

namespace mdl::halflife {

// Gives each event of a muzzle flash or of sparks its Flash, and the builder the card to draw them
// with. The game's own sprites are used where the user's files have them.
void addFlashes(Builder& builder);

}  // namespace mdl::halflife
