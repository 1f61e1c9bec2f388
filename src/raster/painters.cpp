#include "raster/painters.h"

#include <algorithm>

namespace mdl {
namespace {

// Over a transparent background, light needs as much alpha as it is bright.
void addLight(PackedColour& stored, Float4 light) {
  light[3] = std::max({light[0], light[1], light[2]});
  stored = rounded(light * 255 + widen(stored));
}

Float4 upToOne(const Float4& values) {
  return lesser(greater(values, Float4{}), Float4{} + 1);
}

}  // namespace

void SweepPainter::paint(const Fragment& fragment) const {
  blend_.apply(fragment, sampler_.colourAt(fragment.uv, fragment.brightness, fragment.footprint));
}

void SweepBlend::apply(const Fragment& fragment, const Float4& colour) const {
  if (adds_) return addLight(fragment.stored, colour);
  if (!(colour[3] >= test_.least && colour[3] < test_.below)) return;
  if (test_.makesOpaque) fragment.storedDepth = fragment.depth;
  fragment.stored =
      rounded(test_.makesOpaque ? colour * (255 / colour[3])
                                : colour * 255 + widen(fragment.stored) * (1 - colour[3]));
}

void PassPainter::paint(const Fragment& fragment) const {
  if (pass_.needsSameDepth && fragment.depth != fragment.storedDepth) return;
  const Float4 source = sampler_.texelAt(fragment.uv, 1, fragment.footprint) * fragment.colour;
  if (!(source[3] >= pass_.leastAlpha && source[3] < pass_.alphaBelow)) return;
  if (pass_.writesDepth) fragment.storedDepth = fragment.depth;

  Float4 added = upToOne(source * (2 * (pass_.own.one + pass_.own.alpha * source[3])));
  if (pass_.mode() == Pass::Mode::Add) return addLight(fragment.stored, added);
  const Factor& behind = pass_.behind;
  Float4 kept = greater(source * behind.colour + (behind.one + behind.alpha * source[3]), Float4{});
  // What darkens a transparent background is black, with as much alpha as it takes away.
  kept[3] = std::min((kept[0] + kept[1] + kept[2]) / 3, 1.0F);
  added[3] = 1 - kept[3];
  fragment.stored = rounded(added * 255 + widen(fragment.stored) * kept);
}

}  // namespace mdl
