#pragma once

#include "model/model.h"

// What players see, where the viewer would show something better.
namespace mdl {

// Undoes the viewer's repairs, and damages the skins as the engine would.
void restoreFaults(Model& model);

// Whether that would change the picture enough to notice.
bool hasVisibleFaults(const Model& model);

// The first skin in which the engine's background fill repaints a part that is on show.
std::optional<int> skinDamagedByFill(const Model& model);

}  // namespace mdl
