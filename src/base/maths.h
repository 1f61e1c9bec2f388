#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace mdl {

// What is left of `value`, which is not negative, after whole `period`s. std::fmod is exact however
// many those are, which would add 0.3 KB to every embed.
inline double leftOver(double value, double period) {
  return std::clamp(value - std::floor(value / period) * period, 0.0, period);
}

// An IEEE half float. Its infinities and NaNs come out as large numbers, so the result is finite.
inline float halfFloat(uint16_t bits) {
  const int exponent = bits >> 10 & 31;
  const auto fraction = static_cast<float>((bits & 1023) + (exponent > 0 ? 1024 : 0));
  const float size = fraction * static_cast<float>(1U << std::max(exponent, 1)) / (1 << 25);
  return (bits & 0x8000) ? -size : size;
}

}  // namespace mdl
