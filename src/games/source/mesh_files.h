#pragma once

#include "games/source/finder.h"

namespace mdl::source {

// Gives a model its meshes, from its ".vvd" and its ".vtx".
void addMeshFiles(Builder& builder, Finder& finder);

void useLod(Model& model, int lod);

}  // namespace mdl::source
