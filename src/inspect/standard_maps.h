#pragma once

#include "inspect/skin_images.h"

// A material that is lit for each pixel, as the nearest that other programs have.
namespace mdl {

// Whether its images go by the mesh's second coordinates, as an eye's do.
bool isMappedByIris(const PixelShading& shading);
// Where a corner is on those images.
glm::vec2 standardUv(const PixelShading& shading, const Mesh& mesh, size_t corner);

// Its base with its tint and any iris, and what of that glows. `surface` must have an image.
SplitSkin bakedColours(const Surface& surface);

// With green upward, and no alpha. Empty if it has none.
Image standardNormals(const PixelShading& shading);

// From 0 to 1.
float roughnessOf(const PixelShading& shading);

}  // namespace mdl
