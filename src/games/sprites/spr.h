#pragma once

#include "model/model.h"

namespace mdl::sprites {

// "IDSP": Quake's version 1, Half-Life's 2 and DarkPlaces' 32.
Result<Model> loadSpr(Bytes bytes);

// "IDS2": Quake II's, whose images are files of their own.
Result<Model> loadSp2(Bytes bytes);

}  // namespace mdl::sprites
