#pragma once

#include "base/reader.h"
#include "base/result.h"
#include "model/image.h"

// Truevision TGA: colour-mapped, true-colour or grey, raw or run-length.
namespace mdl {

// TGA has no signature, so its header is judged by plausibility.
bool looksLikeTga(Bytes start);
bool isRunLengthTga(Bytes start);

// The bytes must have passed checkImage().
Result<Image> decodeTga(Bytes bytes);

}  // namespace mdl
