#pragma once

namespace mdl {

// Which kinds of motion the games of this build have. Once it is linked these are constants, so a
// build for one game keeps none of the code for the other kind.
bool hasSkeletons();
bool hasPackedPoses();

}  // namespace mdl
