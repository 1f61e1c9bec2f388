#pragma once

#include <glm/glm.hpp>
#include <memory>
#include <vector>

#include "base/shared_bytes.h"
#include "model/palette.h"

namespace mdl {

// The kinds of DXT block, which GPUs take as they are.
enum class Blocks : uint8_t { None, Dxt1, Dxt3, Dxt5 };

struct Image;

// An image as its file has it, with its mipmaps. Level 0 is the largest, and each has half the
// sides of the last. Decoded, a large one would take eight times the memory.
class StoredImage {
 public:
  virtual ~StoredImage() = default;

  // The place has to be in the level.
  virtual Rgba texelAt(uint32_t level, glm::uvec2 place) const = 0;
  virtual Image decode(uint32_t level) const = 0;
  virtual Bytes bytesOf(uint32_t level) const = 0;

  glm::uvec2 sizeOf(uint32_t level) const { return glm::max(size >> level, 1U); }

  glm::uvec2 size{1};
  uint32_t levels = 1;
  Blocks blocks = Blocks::None;
  glm::bvec2 clamps{false};
  bool isCrisp = false;  // it is not meant to be smoothed
};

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
  // In place of `pixels`. Only a material that is lit for each pixel has such images.
  std::shared_ptr<const StoredImage> stored{};

  // With its pixels, whichever way it is kept.
  Image decoded() const { return stored ? stored->decode(0) : *this; }
  bool empty() const { return pixels.empty() && !stored; }
  bool isIndexed() const { return kind == Kind::Indexed; }
  // An image with colours of its own is an ordinary picture, in which no index is special.
  bool usesModelPalette() const { return isIndexed() && !palette; }
  size_t bytesPerPixel() const { return static_cast<size_t>(kind); }
  size_t pixelCount() const { return size_t{width} * height; }
  glm::uvec2 size() const { return {width, height}; }
  // For an image of true colours.
  Rgba colourAt(size_t pixel) const {
    const uint8_t* at = &pixels[pixel * sizeof(Rgba)];
    return {at[0], at[1], at[2], at[3]};
  }

  // Whether any pixel is less than opaque.
  bool hasAlpha() const {
    for (size_t i = 3; i < pixels.size() && !isIndexed(); i += 4) {
      if (pixels[i] != 255) return true;
    }
    return false;
  }
};

}  // namespace mdl
