#pragma once

#include <vector>

#include "view/viewer.h"

namespace mdl {

struct LoopFrame {
  Moment moment;
  int centiseconds = 0;  // the unit in which a GIF counts
};

// The frames of an animation whose end leads straight back into its start.
//
// The clip keeps its true speed and plays a whole number of times. A skin group, the legs and the
// spin have periods of their own, so each is stretched a little, to fit a whole number of times
// too. A turntable is one full turn, and keeps a held pose still.
std::vector<LoopFrame> planLoop(const Viewer& viewer, bool turntable);

}  // namespace mdl
