#pragma once

#include <array>

#include "model/image.h"

namespace mdl {

// Images that replacement skins lay over the base: one ignores light, two take the player colours.
enum class Layer : uint8_t { Glow, Shirt, Pants };
inline constexpr size_t kLayerCount = 3;

// One step of a material, or of a pass. A plain one has one; a group has several, which loop.
struct SkinFrame {
  Image image;
  float seconds = 0.1F;
  std::array<Image, kLayerCount> layers{};

  bool hasLayers() const { return !layers[0].empty() || !layers[1].empty() || !layers[2].empty(); }
};

}  // namespace mdl
