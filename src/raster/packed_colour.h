#pragma once

#include "base/float4.h"

// Colours as four bytes, and as four numbers from 0 to 255.
namespace mdl {

using PackedColour = uint32_t;  // red is the lowest byte

inline Int4 channelsOf(PackedColour sample) {
  const auto bits = static_cast<int32_t>(sample);
  return Int4{bits, bits >> 8, bits >> 16, bits >> 24} & 255;
}

inline Float4 widen(PackedColour sample) {
  return __builtin_convertvector(channelsOf(sample), Float4);
}

inline PackedColour packed(Int4 channels) {
  return channels[0] | channels[1] << 8 | channels[2] << 16 |
         static_cast<PackedColour>(channels[3]) << 24;
}

inline PackedColour rounded(Float4 colour) {
  constexpr Float4 kMost{255, 255, 255, 255};
  colour = colour > 0 ? colour + 0.5F : Float4{};
  return packed(__builtin_convertvector(colour < kMost ? colour : kMost, Int4));
}

}  // namespace mdl
