#pragma once

#include "model/image.h"

// The ways in which a ".vtf" stores its texels.
namespace mdl::source {

struct TexelFormat {
  // Where a channel is in a texel, from its lowest bit. With no bits, the texel lacks it.
  struct Channel {
    uint8_t shift = 0;
    uint8_t bits = 0;
  };
  enum class Twist : uint8_t { None, BlueIsClear, HalfFloats };

  int32_t number;
  uint8_t bytes;                      // of a texel, unless it is made of blocks
  std::array<Channel, 4> channels{};  // red, green, blue and alpha
  Twist twist = Twist::None;
  Blocks blocks = Blocks::None;

  uint64_t bytesOf(glm::uvec2 size) const;
  // For these two, `image` has to be that many bytes.
  Rgba texelAt(Bytes image, uint32_t width, glm::uvec2 place) const;
  Image decode(Bytes image, glm::uvec2 size) const;
};

// Null for one that is not read.
const TexelFormat* findTexelFormat(int32_t number);

// From linear light to sRGB, near enough.
uint8_t displayed(float light);

}  // namespace mdl::source
