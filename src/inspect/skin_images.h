#pragma once

#include "view/surface.h"

// A skin as pictures for people and for other programs. All have straight alpha and the skin's own
// size.
namespace mdl {

// A material at its image number `frame`, whichever mesh wears it.
Surface surfaceAtFrame(const Scene& scene, const Part& part, uint32_t material, size_t frame);

enum class TexelKind : uint8_t { None, Fullbright, Shirt, Pants, Hole, Top, Bottom };

// What a palette index is to this surface. None for every index of a true-colour skin.
TexelKind kindOfIndex(const Surface& surface, int index);

// The unlit colours, with player colours and holes applied. `surface` must have an image.
Image skinColours(const Surface& surface, const ViewState& view);

// The same, dimmed except for the texels of one kind, which stand out even if there is only one.
Image highlighted(const Surface& surface, const ViewState& view, TexelKind kind);

// The colours split in two, for a renderer that adds them. `glow` is empty if nothing glows.
struct SplitSkin {
  Image lit;
  Image glow;
};

SplitSkin splitByGlow(const Surface& surface, const ViewState& view);

// Magenta edges, which show on dark and light alike, on a clear ground, at a whole multiple of the
// skin's size.
Image uvLayout(const MaterialUse& use);

}  // namespace mdl
