#pragma once

#include "model/texel_use.h"

// Turns a skin's image into what a renderer samples. The stored image is never changed.
namespace mdl {

// Skins are islands of paint on a background, often a loud one. Near an island's edge, filtering
// and rounding reach that background and draw it as a fringe along the model's seams. This spreads
// each island outward, over texels that no triangle is meant to show.
void padIslands(Image& image, const MaterialUse& use);

// Half the size. Colours are averaged; indices cannot be, so one of each four is kept.
Image halved(const Image& image);

// Half the size of an indexed image, as the mean colours that `table` gives its texels.
Image halved(const Image& image, const Palette& table);

// A skin's layer as true colours, whatever kind of file it came from. Black if it is empty.
Image layerColours(const Image& image, const Palette& fallback);

// A colour table as an engine brightens it.
Palette toned(Palette table, Tone tone);

struct TextureOptions {
  bool padded = true;
  bool premultiplied = true;
  // These two are for true colours. Indices get them from their colour table.
  bool blackIsHole = false;
  Tone tone{};

  bool operator==(const TextureOptions&) const = default;
};

// A copy of `image`, scaled down if a side is longer than `largestSide`.
Image makeSkinTexture(const Image& image, const MaterialUse& use, TextureOptions options,
                      uint32_t largestSide);

}  // namespace mdl
