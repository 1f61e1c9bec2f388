#pragma once

#include <memory>
#include <vector>

#include "base/shared_bytes.h"
#include "model/palette.h"

namespace mdl {

// Rows run from the top down, with no padding.
struct Image {
  enum class Kind : uint8_t { Indexed = 1, Rgba = 4 };

  uint32_t width = 0;
  uint32_t height = 0;
  Kind kind = Kind::Rgba;
  SharedBytes pixels;
  // Set for an indexed image that brought its own colours. Others use the model's palette.
  std::shared_ptr<const Palette> palette;
  bool hadPaddedLines = false;  // as a PCX may, which old engines read skewed

  bool empty() const { return pixels.empty(); }
  bool isIndexed() const { return kind == Kind::Indexed; }
  // An image with colours of its own is an ordinary picture, in which no index is special.
  bool usesModelPalette() const { return isIndexed() && !palette; }
  size_t bytesPerPixel() const { return static_cast<size_t>(kind); }
  size_t pixelCount() const { return size_t{width} * height; }

  // Whether any pixel is less than opaque.
  bool hasAlpha() const {
    for (size_t i = 3; i < pixels.size() && !isIndexed(); i += 4) {
      if (pixels[i] != 255) return true;
    }
    return false;
  }
};

}  // namespace mdl
