#pragma once

#include "games/halflife/header.h"
#include "model/model.h"

namespace mdl::halflife {

inline constexpr uint64_t kTextureSize = 80;  // of its record

inline constexpr uint32_t kFlatshade = 0x1;
inline constexpr uint32_t kChrome = 0x2;
inline constexpr uint32_t kFullbright = 0x4;
inline constexpr uint32_t kAdditive = 0x20;
inline constexpr uint32_t kMasked = 0x40;
inline constexpr uint32_t kHalfFloatUvs = 0x80000000;  // Xash3D's

// The part of a chrome texture that Half-Life shows.
inline constexpr uint32_t kChromeSide = 64;

// Gives a model that has its meshes the textures and skin families of its own file, or of its
// texture file. The second has to fit the meshes. An error leaves the model as it was.
Failure readTextures(const Reader& file, const Header& header, bool isOwnFile, Model& model);

}  // namespace mdl::halflife
