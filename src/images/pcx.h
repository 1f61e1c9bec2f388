#pragma once

#include "base/reader.h"
#include "base/result.h"
#include "model/image.h"

// ZSoft PCX with 8 bits a plane: indexed, RGB or RGBA. An indexed image keeps its own palette.
namespace mdl {

bool isPcx(Bytes start);
Result<Image> decodePcx(Bytes bytes);

}  // namespace mdl
