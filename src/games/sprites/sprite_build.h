#pragma once

#include "formats/builder.h"

namespace mdl::sprites {

// Takes the images that a Quake II sprite names, and those that replace any sprite's own.
void build(Builder& builder);

// Each group that plays by itself is a clip, and so is each run of frames between those.
ClipList clipsOf(const Model& model);

}  // namespace mdl::sprites
