#pragma once

#include "raster/canvas.h"
#include "view/viewer.h"

namespace mdl {

// All of a viewer's panes, with their guides. With no `moment`, it is a still of the present one.
// Sides are as for rasterise().
Image pictureOf(const Viewer& viewer, const Moment* moment, uint32_t width, uint32_t height,
                Painting painting = Painting::EachSample);

}  // namespace mdl
