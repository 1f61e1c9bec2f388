#pragma once

#include "formats/builder.h"

// Joins a .md5mesh, its .md5anim files and its .md5scale.
namespace mdl::md5 {

void build(Builder& builder);

ClipList clipsOf(const Model& model);

}  // namespace mdl::md5
