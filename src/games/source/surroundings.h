#pragma once

#include "model/image.h"

// What a shiny material reflects, laid out as placeOnSurroundings() in shaders/pixel_light.glsl
// reads it.
namespace mdl::source {

// Most materials reflect the level that they are in. This soft, dim studio stands in for that.
const Image& studioSurroundings();

// From a cube map's faces: +X, -X, +Y, -Y, +Z and -Z. Each has to be stored.
Image surroundingsOfCube(const std::array<Image, 6>& faces);

inline constexpr uint32_t kSurroundingsSide = 128;

}  // namespace mdl::source
