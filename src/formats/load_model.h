#pragma once

#include <string_view>

#include "base/reader.h"
#include "base/result.h"
#include "model/model.h"

namespace mdl {

// Whether a file that starts with these bytes is in a format that loadModel() reads.
bool isModel(Bytes start);

// Loads a model of any known format, going by its content. `fileName` is only for messages.
// Any bytes at all give either an error or a model that passes brokenInvariant().
Result<Model> loadModel(std::string_view fileName, Bytes bytes);

}  // namespace mdl
