#pragma once

#include "materials/material_build.h"

// Quake's modern engines load an MD3, an MD5 or an IQM in place of the game's own models, and give
// it the flags, the palette and the player colours that the original would have had.
namespace mdl::quake {

extern const EngineRules kReplacementRules;

Look lookOfReplacement(const Model& model);

// For GameFiles: the original, and then the models that engines load in its place.
std::vector<FileId> alternativesOf(const FileIndex& index, FileId model);

}  // namespace mdl::quake
