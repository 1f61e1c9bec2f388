#pragma once

#include <algorithm>
#include <cmath>

namespace mdl {

// What is left of `value`, which is not negative, after whole `period`s. std::fmod is exact however
// many those are, which would add 0.3 KB to every embed.
inline double leftOver(double value, double period) {
  return std::clamp(value - std::floor(value / period) * period, 0.0, period);
}

}  // namespace mdl
