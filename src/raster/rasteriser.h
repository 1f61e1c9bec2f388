#pragma once

#include "view/viewer.h"

namespace mdl {

inline constexpr uint32_t kLargestPicture = 4096;

// Draws what the viewer shows without a GPU, from the same Scene and Surfaces as the GL renderer.
// The picture is antialiased, has straight alpha and no shadow. Sides run from 1 to
// kLargestPicture.
Image rasterise(const Viewer& viewer, uint32_t width, uint32_t height);

}  // namespace mdl
