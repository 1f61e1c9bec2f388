#pragma once

#include <string_view>

#include "formats/game.h"

namespace mdl {

// Whether a file that starts with these bytes is in a format that loadModel() reads.
bool isModel(Bytes start);
bool isModelName(std::string_view path);
// See Format::mostListedBytes. 0 for a name that is enough to go by.
uint64_t mostListedBytesOf(std::string_view path);
// Whether a whole file is a model that opens by itself, as far as that shows without loading it.
bool isWorthListing(std::string_view path, Bytes bytes);

// Whether a file that starts with these kProbeBytes is part of a model that is in another file.
bool isPartOfAModel(Bytes start);
// Whether a file that is named as a model has to be read to know that.
bool mayBePartOfAModel(std::string_view path);
// The name of that other file, if `path` is named as a part might be. Otherwise empty.
std::string ownerOfPart(std::string_view path);
// Loads a model of any known format, going by its content. `path` is for messages and clip names.
// Any bytes at all give either an error or a model that passes brokenInvariant().
Result<Model> loadModel(std::string_view path, Bytes bytes);

}  // namespace mdl
