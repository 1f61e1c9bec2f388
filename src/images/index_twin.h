#pragma once

#include <optional>

#include "base/reader.h"
#include "model/image.h"

namespace mdl {

// A browser's decoders give colours and never indices, and two indices may have one colour. So an
// indexed file is decoded as a twin, whose palette gives each index the grey of its own number.
struct IndexTwin {
  std::vector<uint8_t> bytes;
  Palette palette;  // the file's own, with its alphas; any entry that it lacks is black

  // The indexed image, from the twin as it was decoded.
  Image imageFrom(const Image& decoded) const;
};

// Empty unless the file is a PNG or a BMP that has a palette.
std::optional<IndexTwin> indexTwinOf(Bytes file);

}  // namespace mdl
