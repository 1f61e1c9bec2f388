#pragma once

#include "games/game.h"

namespace mdl::hexen2 {

extern const Game kGame;

}  // namespace mdl::hexen2
