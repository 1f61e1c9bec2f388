#pragma once

#include "base/reader.h"
#include "model/image.h"

// Quake's own pictures, which are named ".lmp" as its palette and its lighting table are.
namespace mdl {

// They have no magic, so this goes by whether the length is exactly what the size asks for.
bool isLumpPicture(Bytes bytes);

// For bytes that pass that test. The indices are into the model's palette.
Image decodeLumpPicture(Bytes bytes);

}  // namespace mdl
