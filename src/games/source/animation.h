#pragma once

#include "games/source/studio.h"

// Decodes the keys of one animation, from its ".mdl" or from the ".ani" that goes with that.
namespace mdl::source {

// How many more bones and runs of values may be read. It bounds the time that any file can take.
using Steps = int64_t;

enum class KeyState : uint8_t { Sound, LacksAni, Damaged };

// Gives each of the studio's bones its place in a whole frame, which has to be one of the
// animation's. Unless the keys are sound, some bones stay as they are at rest.
KeyState decodeFrame(const Studio& studio, Bytes ani, const Animation& animation, uint32_t frame,
                     std::span<Joint> joints, Steps& steps);

// Tries the frames that reach furthest into the keys.
KeyState checkKeys(const Studio& studio, Bytes ani, const Animation& animation, Steps& steps);

// What the longest real animations take for one frame, several times over.
inline constexpr Steps kStepsForAFrame = 1'000'000;

}  // namespace mdl::source
