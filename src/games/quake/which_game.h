#pragma once

#include "formats/builder.h"

// Hexen II writes Quake's format too, with another palette, and no field says which game a file is
// from. Names, folders and neighbours outrank colours, and weak evidence leaves a model Quake's.
namespace mdl::quake {

// Only Quake keeps its models in "progs".
bool isInProgs(std::string_view path);

// Goes by the model's own path, flags and skin.
void guessGame(Model& model);

// The other models in its folder decide whatever its own skin only suggests, or cannot tell.
void askNeighbours(Builder& builder);

// Hexen II's code is not QuakeC, so a model whose clips come from that is Quake's.
void heedQuakeC(Model& model);

}  // namespace mdl::quake
