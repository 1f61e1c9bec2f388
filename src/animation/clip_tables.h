#pragma once

#include <string_view>
#include <vector>

#include "model/clip.h"

// The frame numbers that game code uses, which a replacement model has to keep whatever it calls
// its frames. Clips count in frames.
namespace mdl {

// For one of Quake's own monsters or its player, by file name. Empty for any other name.
std::vector<Clip> stockQuakeClips(std::string_view fileName);

std::vector<Clip> quake2PlayerClips();

inline constexpr uint32_t kQuake2PlayerFrames = 198;
inline constexpr uint32_t kQuake2WeaponFrames = 173;  // without the three deaths

}  // namespace mdl
