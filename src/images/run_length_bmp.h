#pragma once

#include "base/reader.h"
#include "base/result.h"
#include "model/image.h"

// BMP with 4 or 8 bits a pixel in runs, which stb_image does not read.
namespace mdl {

bool isRunLengthBmp(Bytes bytes);

// The bytes must have passed checkImage().
Result<Image> decodeRunLengthBmp(Bytes bytes);

}  // namespace mdl
