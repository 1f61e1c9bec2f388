#include "model/thin_lines.h"

namespace mdl {

bool isMadeOfThinLines(const Image& image) {
  constexpr size_t kMostSamples = 16'000;
  constexpr size_t kLeastPainted = 16;
  constexpr size_t kLeastMeanAlpha = 80;
  if (image.isIndexed() || image.stored) return false;
  const size_t count = image.pixelCount();
  const auto alphaAt = [&](size_t texel) { return image.pixels[4 * (texel % count) + 3]; };
  // A line is thin if it spans less than about a thirtieth of the image.
  const size_t across = image.width / 64 + 1;
  const size_t down = size_t{image.width} * (image.height / 64 + 1);
  const size_t step = (count / kMostSamples) | 1;  // odd, so as not to keep to a few columns
  const size_t mostPainted = count / step / 4;
  size_t painted = 0;
  size_t nearAnEdge = 0;
  size_t alpha = 0;
  for (size_t i = 0; i < count; i += step) {
    if (alphaAt(i) == 0) continue;
    if (++painted > mostPainted) return false;
    alpha += alphaAt(i);
    const bool isInside = alphaAt(i + across) && alphaAt(i + count - across) && alphaAt(i + down) &&
                          alphaAt(i + count - down);
    nearAnEdge += isInside ? 0 : 1;
  }
  return painted >= kLeastPainted && alpha >= kLeastMeanAlpha * painted &&
         nearAnEdge * 5 > painted * 3;
}

}  // namespace mdl
