#include <emscripten/bind.h>

#include <algorithm>

#include "bindings/js_values.h"
#include "raster/rasteriser.h"

// Pictures without GL.
namespace mdl::js {
namespace {

val picture(const Viewer& viewer, uint32_t width, uint32_t height) {
  if (!viewer.document()) return val::null();
  const Image image = rasterise(viewer, std::clamp(width, 1U, kLargestPicture),
                                std::clamp(height, 1U, kLargestPicture));
  val object = val::object();
  object.set("width", image.width);
  object.set("height", image.height);
  object.set("data", fromBytes(image.pixels));
  return object;
}

}  // namespace

EMSCRIPTEN_BINDINGS(raster) {
  emscripten::function("rasterise", &picture);
}

}  // namespace mdl::js
