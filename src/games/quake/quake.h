#pragma once

#include "formats/game.h"

// What Quake's relatives borrow from it.
namespace mdl::quake {

// A well-lit model in a modern engine. Quake's skins are painted dark to allow for that.
inline constexpr float kGain = 0.96F;

// Takes the nearest palette: beside the model, in its mod, or in the base game beside that mod.
// Gives its file.
std::optional<FileId> findPalette(Builder& builder);

void search(Builder& builder);
void build(Builder& builder);

std::string describeOwnFlags(const Model& model);

}  // namespace mdl::quake
