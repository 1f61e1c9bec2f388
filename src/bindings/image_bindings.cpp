#include <emscripten/bind.h>

#include "bindings/js_values.h"
#include "images/image_file.h"
#include "images/raw_pixels.h"

// A module of its own, for when a browser's decoder will not give the pixels as they are.
namespace mdl::js {
namespace {

val decode(const val& array) {
  const std::vector<uint8_t> bytes = toBytes(array);
  const Result<ImageHeader> header = checkImage(bytes);
  const Result<Image> image = header ? decodeImage(bytes, *header) : header.error();
  return image ? fromImage(inTrueColours(*image, {})) : val::undefined();
}

}  // namespace

EMSCRIPTEN_BINDINGS(images) {
  emscripten::function("decode", &decode);
}

}  // namespace mdl::js
