#pragma once

#include "games/game.h"

namespace mdl::halflife {

// "nameT.mdl" has a model's textures, and "name01.mdl" and those after it have its sequences' keys.
extern const Pieces kPieces;

}  // namespace mdl::halflife
