#include "view/hues.h"

#include <algorithm>

namespace mdl {

// This is not HSV: the second primary rises by k ÷ (120 − k), where that has k ÷ 60.
Rgba withHue(Rgba colour, int hue) {
  constexpr int kBetweenPrimaries = 85;
  const auto [low, high] = std::minmax({colour.r, colour.g, colour.b});
  const int nearest = (hue + kBetweenPrimaries / 2) / kBetweenPrimaries;
  const int past = hue - nearest * kBetweenPrimaries;
  const int away = std::abs(past);
  uint8_t channels[] = {low, low, low};
  channels[nearest % 3] = high;
  channels[(nearest + (past > 0 ? 1 : 2)) % 3] =
      low + (high - low) * away / (kBetweenPrimaries - away);
  return {channels[0], channels[1], channels[2], colour.a};
}

void applyHue(Palette& palette, const IndexRange& range, int hue) {
  for (int i = range.first; i < range.end; ++i) palette[i] = withHue(palette[i], hue);
}

}  // namespace mdl
