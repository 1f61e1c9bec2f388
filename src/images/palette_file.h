#pragma once

#include "base/reader.h"
#include "base/result.h"
#include "model/palette.h"

namespace mdl {

inline constexpr size_t kRawPaletteSize = size_t{3} * kPaletteSize;

// Whether a file can only be such triples. One that starts with text, in any encoding, may not be.
bool isRawPalette(Bytes bytes);

// From 256 triples of red, green and blue.
Palette rawPalette(Bytes triples);

// Reads palette.lmp, a raw, JASC or Microsoft .pal, or the palette of an 8-bit PCX.
// An error is the rest of a sentence about the file.
Result<Palette> loadPalette(Bytes bytes);

}  // namespace mdl
