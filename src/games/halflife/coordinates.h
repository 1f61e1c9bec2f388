#pragma once

#include "editing/editor.h"

// A mesh's coordinates are in texels, so they have to follow a texture that changes its size.
namespace mdl::halflife {

// The textures that must keep one size with this one, because some mesh wears each of them in one
// skin family or another. It is among them itself.
std::vector<uint32_t> texturesSizedWith(const Model& model, uint32_t texture);

// Rescales the corners in the model's own file. `textures` are the model's, at their new sizes.
Failure rescaleCorners(const Model& model, std::span<const Material> textures, SharedBytes& file);

}  // namespace mdl::halflife
