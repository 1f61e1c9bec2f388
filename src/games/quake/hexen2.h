#pragma once

#include "formats/game.h"

namespace mdl::hexen2 {

inline constexpr const char* kCode = "hexen2";
extern const Game kGame;

Palette palette();

// How rough a model's first skin is in Hexen II's palette, over how rough it is in Quake's. In the
// right palette, neighbouring texels are alike. 1 if the skin has too little in it to tell.
float roughnessRatio(const Model& model);

}  // namespace mdl::hexen2
