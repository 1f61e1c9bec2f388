#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "model/palette.h"

namespace mdl {

// Rows run from the top down, with no padding.
struct Image {
  enum class Kind : uint8_t { Indexed = 1, Rgba = 4 };

  uint32_t width = 0;
  uint32_t height = 0;
  Kind kind = Kind::Rgba;
  std::vector<uint8_t> pixels;
  // Set for an indexed image that brought its own colours. Others use the model's palette.
  std::shared_ptr<const Palette> palette;

  bool empty() const { return pixels.empty(); }
  bool isIndexed() const { return kind == Kind::Indexed; }
  size_t bytesPerPixel() const { return static_cast<size_t>(kind); }
  size_t pixelCount() const { return size_t{width} * height; }
};

// Images that replacement skins lay over the base: one ignores light, two take the player colours.
enum class Layer : uint8_t { Glow, Shirt, Pants };
inline constexpr size_t kLayerCount = 3;

// One step of a skin. A plain skin has one; a skin group has several, which loop.
struct SkinFrame {
  Image image;
  float seconds = 0.1F;
  std::array<Image, kLayerCount> layers{};

  bool hasLayers() const { return !layers[0].empty() || !layers[1].empty() || !layers[2].empty(); }
};

struct Skin {
  std::string name;
  // Empty for a plain colour, and for an external image that has not been found.
  std::vector<SkinFrame> frames;
  // Whether `name` is that of an image file.
  bool external = false;
  // The file that the image came from, if not the model.
  std::string file{};
  // What shows where there is no image. Its alpha is the skin's opacity, image or not.
  Rgba colour = Rgba::opaque(0x9a968f);

  bool isMissing() const { return external && frames.empty(); }
};

}  // namespace mdl
