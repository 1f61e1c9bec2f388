#pragma once

#include <string_view>

#include "games/game.h"

namespace mdl {

// Whether a file that starts with these bytes is in a format that loadModel() reads.
bool isModel(Bytes start);
bool isModelName(std::string_view path);

// Loads a model of any known format, going by its content. `path` is for messages and clip names.
// Any bytes at all give either an error or a model that passes brokenInvariant().
Result<Model> loadModel(std::string_view path, Bytes bytes);

}  // namespace mdl
