#pragma once

#include "editing/edit.h"

// Puts pictures into the palette of Quake or Hexen II, where an index means more than its colour.
namespace mdl::quake {

// The indices for an edit's picture at `size`. `old` is the skin that it replaces, at any size,
// or else empty. `model` has the palette, the game and the flags that the skin is to be drawn with.
Result<Image> repainted(const Model& model, Edit& edit, const Image& old, glm::uvec2 size);

// Gives each fullbright texel the nearest colour that takes light. Says how many there were.
size_t removeFullbrights(const Model& model, Image& skin);

// The index that is a hole, if the model's flags make one so.
std::optional<uint8_t> holeOf(const Model& model);

}  // namespace mdl::quake
