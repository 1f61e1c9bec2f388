#pragma once

#include "games/halflife/header.h"
#include "model/model.h"

namespace mdl::halflife {

// Reads the body parts and their meshes, which need the bones. Coordinates stay in texels.
Failure readBodies(const Reader& file, const Header& header, Model& model);

}  // namespace mdl::halflife
