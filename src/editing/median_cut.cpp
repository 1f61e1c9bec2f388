#include "editing/median_cut.h"

#include <array>

namespace mdl {
namespace {

uint8_t channelOf(Rgba colour, int channel) {
  return channel == 0 ? colour.r : channel == 1 ? colour.g : colour.b;
}

// Some texels, which one entry of the palette is to stand for.
struct Box {
  explicit Box(std::span<Rgba> held) : texels(held) {
    std::array<uint64_t, 3> sums{};
    std::array<uint64_t, 3> squares{};
    std::array<int, 3> least{255, 255, 255};
    std::array<int, 3> most{};
    for (const Rgba texel : texels) {
      const int values[] = {texel.r, texel.g, texel.b};
      for (int k = 0; k < 3; ++k) {
        sums[k] += values[k];
        squares[k] += values[k] * values[k];
        least[k] = std::min(least[k], values[k]);
        most[k] = std::max(most[k], values[k]);
      }
    }
    const uint64_t count = texels.size();
    for (int k = 0; k < 3; ++k) {
      const uint64_t rounded = (sums[k] + count / 2) / count;
      mean[k] = static_cast<uint8_t>(rounded);
      error += squares[k] + rounded * rounded * count - 2 * rounded * sums[k];
      if (most[k] - least[k] > most[widest] - least[widest]) widest = k;
    }
    cut = static_cast<uint8_t>(sums[widest] / count);
  }

  std::span<Rgba> texels;
  std::array<uint8_t, 3> mean{};
  uint64_t error = 0;  // squared, and 0 only if they all have one colour
  int widest = 0;
  uint8_t cut = 0;  // in that channel; some texels are above it, unless all are alike
};

}  // namespace

std::vector<Rgba> chooseColours(std::vector<Rgba> texels, size_t most) {
  if (texels.empty() || most == 0) return {};
  std::vector<Box> boxes{Box(texels)};
  while (boxes.size() < most) {
    Box& worst = *std::max_element(boxes.begin(), boxes.end(),
                                   [](const Box& a, const Box& b) { return a.error < b.error; });
    if (worst.error == 0) break;
    const std::span<Rgba> all = worst.texels;
    const auto isLow = [&](Rgba texel) { return channelOf(texel, worst.widest) <= worst.cut; };
    const size_t low = std::partition(all.begin(), all.end(), isLow) - all.begin();
    worst = Box(all.first(low));
    boxes.emplace_back(all.subspan(low));
  }
  std::vector<Rgba> colours;
  colours.reserve(boxes.size());
  for (const Box& box : boxes) colours.push_back({box.mean[0], box.mean[1], box.mean[2], 255});
  return colours;
}

}  // namespace mdl
