#pragma once

#include "formats/builder.h"

namespace mdl::halflife {

// Gives each event of a sound its cue, and the builder the place of each sound among the user's
// files.
void findSounds(Builder& builder);

// Takes a file that was dropped for each of those sounds that has its name.
Result<Effect> takeSound(Builder& builder, const FileRef& file);

}  // namespace mdl::halflife
