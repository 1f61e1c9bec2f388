#pragma once

#include "games/source/vmt.h"
#include "model/material.h"

// Turns a material's settings into what both renderers draw.
namespace mdl::source {

// For each map of PixelShading, the texture that a material names for it, or "". Each is a path
// below "materials/", as its author wrote it.
using TextureNames = std::array<std::string_view, pixel::kMapCount>;
TextureNames texturesOf(const Vmt& vmt);

// How many of its base texture's frames a material goes through in a second, or 0.
float frameRateOf(const Vmt& vmt);

struct Texture {
  std::vector<Image> frames;  // Empty if it was not found.
  bool hasAlpha = false;
  std::optional<Rgba> colour{};  // for one that was not found, but is known to be all one colour
};

// `textures` has those of texturesOf(), and of the base the frames that are to be shown.
void shade(Material& material, const Vmt& vmt,
           const std::array<Texture, pixel::kMapCount>& textures);

}  // namespace mdl::source
