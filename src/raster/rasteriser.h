#pragma once

#include "inspect/guides.h"
#include "raster/canvas.h"
#include "view/scene.h"

namespace mdl {

inline constexpr uint32_t kLargestPicture = 4096;

// Draws a scene without a GPU, from the same Surfaces as the GL renderer.
// The picture is antialiased, has straight alpha and no shadow. Sides run from 1 to
// kLargestPicture.
Image rasterise(const Scene& scene, uint32_t width, uint32_t height, const Guides& guides = {},
                Painting painting = Painting::EachSample);

}  // namespace mdl
