#pragma once

#include "games/md5/md5_text.h"
#include "rigs/animation.h"

namespace mdl::md5 {

// From "numFrames" on. It has one clip, with no name.
Result<Animation> readAnimation(Text& text);

}  // namespace mdl::md5
