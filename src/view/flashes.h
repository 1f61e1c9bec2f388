#pragma once

#include "view/scene.h"

namespace mdl {

// Adds a card for each flash and spark that the first part's sequence has on show at `position`.
// What looks random is a hash of the event, so the same moment always gives the same picture.
// A model that `isHeld` on a frame shows that frame's flashes for as long as it stays there.
void addFlashParts(Scene& scene, double position, bool isHeld, bool loops);

}  // namespace mdl
