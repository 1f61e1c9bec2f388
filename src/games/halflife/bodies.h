#pragma once

#include "games/halflife/header.h"
#include "model/model.h"

namespace mdl::halflife {

inline constexpr uint64_t kBodyPartSize = 76;
inline constexpr uint64_t kSubmodelSize = 112;
inline constexpr uint64_t kMeshSize = 20;
inline constexpr uint64_t kCornerSize = 8;

// Reads the body parts and their meshes, which need the bones. Coordinates stay in texels.
Failure readBodies(const Reader& file, const Header& header, Model& model);

}  // namespace mdl::halflife
