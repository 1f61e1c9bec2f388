#pragma once

#include <string_view>

#include "games/game.h"

namespace mdl {

// Whether a file that starts with these bytes is in a format that loadModel() reads.
bool isModel(Bytes start);
bool isModelName(std::string_view path);

// Whether a file that starts with these kProbeBytes is part of a model that is in another file.
bool isPiece(Bytes start);
// Whether a file that is named as a model has to be read to know that.
bool mayBePiece(std::string_view path);
// The name of that other file, if `path` is named as a piece might be. Otherwise empty.
std::string ownerOfPiece(std::string_view path);
// Gives a model a piece. An error names the file and leaves the model as it was.
Failure addPiece(Model& model, const UserFile& file);

// Loads a model of any known format, going by its content. `path` is for messages and clip names.
// Any bytes at all give either an error or a model that passes brokenInvariant().
Result<Model> loadModel(std::string_view path, Bytes bytes);

}  // namespace mdl
