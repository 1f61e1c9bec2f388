#pragma once

#include <string_view>

#include "model/model.h"

// The names and the frame numbers of player models.
namespace mdl::quake2 {

// "grunt_i.pcx": a player's picture on the scoreboard.
bool isPortraitName(std::string_view path);
// "weapon.md2", "w_railgun.pcx": what a player holds, and its skin.
bool isWeaponName(std::string_view path);

inline constexpr uint32_t kPlayerFrames = 198;
inline constexpr uint32_t kWeaponFrames = 173;  // without the three deaths

// By the frame numbers that the game's code uses, whatever the model calls its frames.
ClipList playerClips(const Model& model);
bool hasPlayerClips(const Model& model);

// Those, if the model by itself shows that it is a player or a player's weapon. Otherwise its own.
ClipList clipsOf(const Model& model);

}  // namespace mdl::quake2
