#pragma once

#include "games/source/finder.h"

namespace mdl::source {

// Gives a model the sequences of its ".ani", of the models that it includes, and of theirs.
void addIncludes(Builder& builder, Finder& finder);

}  // namespace mdl::source
