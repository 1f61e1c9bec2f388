#include <algorithm>
#include <cmath>

#include "games/quake/hexen2.h"
#include "images/quake_palette.h"

namespace mdl::hexen2 {
namespace {

constexpr size_t kMostSamples = 16'000;
constexpr size_t kLeastPairs = 200;
constexpr int kLeastColours = 8;

// The distances between the colours of pairs of texels whose indices differ.
struct Distances {
  float inQuake = 0;
  float inHexen2 = 0;
  size_t pairs = 0;
};

float distance(Rgba a, Rgba b) {
  const int r = a.r - b.r;
  const int g = a.g - b.g;
  const int blue = a.b - b.b;
  return std::sqrt(static_cast<float>(r * r + g * g + blue * blue));
}

}  // namespace

float roughnessRatio(const Model& model) {
  if (model.skins.empty() || model.coverOf(0).frames.empty()) return 1;
  const Image& image = model.coverOf(0).frames[0].image;
  if (!image.usesModelPalette()) return 1;
  const Bytes texels = image.pixels;
  const Palette quake = quakePalette();
  const Palette hexen2 = palette();
  // Any two texels give the scale, which differs from one palette to the other.
  Distances beside;
  Distances anywhere;
  const auto add = [&](Distances& sum, uint8_t a, uint8_t b) {
    sum.inQuake += distance(quake[a], quake[b]);
    sum.inHexen2 += distance(hexen2[a], hexen2[b]);
    sum.pairs += a != b ? 1 : 0;
  };
  std::array<bool, kPaletteSize> isUsed{};
  const size_t step =
      (texels.size() / kMostSamples) | 1;  // odd, so as not to keep to a few columns
  uint32_t random = 1;
  for (size_t i = 0; i + 1 < texels.size(); i += step) {
    isUsed[texels[i]] = true;
    if ((i + 1) % image.width != 0) add(beside, texels[i], texels[i + 1]);
    random = random * 1664525 + 1013904223;
    add(anywhere, texels[i], texels[(uint64_t{random} * texels.size()) >> 32]);
  }
  const float divisor = anywhere.inHexen2 * beside.inQuake;
  const bool tells = beside.pairs * std::min<size_t>(step, 3) >= kLeastPairs && divisor > 0 &&
                     std::count(isUsed.begin(), isUsed.end(), true) >= kLeastColours;
  return tells ? beside.inHexen2 * anywhere.inQuake / divisor : 1;
}

}  // namespace mdl::hexen2
