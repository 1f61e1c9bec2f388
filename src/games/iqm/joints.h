#pragma once

#include "games/iqm/header.h"
#include "rigs/animation.h"

namespace mdl::iqm {

// With their names, parents and rests.
Result<std::vector<Bone>> readJoints(const Reader& file, const Header& header);

// For a file that has frames and channel sets. Its joints have no names.
Result<Animation> readAnimation(const Reader& file, const Header& header);

}  // namespace mdl::iqm
