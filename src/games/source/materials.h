#pragma once

#include "games/source/finder.h"
#include "games/source/studio.h"

namespace mdl::source {

// Gives a model a plain material for each that its file names, and a skin for each family.
void addPlainMaterials(Model& model, const Studio& studio);

// Reads the ".vmt" and ".vtf" files of those that its meshes use.
void addMaterialFiles(Builder& builder, Finder& finder);

}  // namespace mdl::source
