#pragma once

#include "base/reader.h"
#include "base/result.h"
#include "model/image.h"

// The plain 8-bit BMP that model compilers take. Other decoders would lose its indices.
namespace mdl {

bool isIndexedBmp(Bytes start);

// The bytes must have passed checkImage().
Result<Image> decodeIndexedBmp(Bytes bytes);

}  // namespace mdl
