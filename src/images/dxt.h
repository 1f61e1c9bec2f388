#pragma once

#include "model/image.h"

// DXT images, which are made of blocks of 4 × 4 texels. The bytes have to be all there.
namespace mdl {

uint64_t dxtBytes(Blocks kind, glm::uvec2 size);
Rgba dxtTexel(Blocks kind, Bytes bytes, uint32_t width, glm::uvec2 place);
Image decodeDxt(Blocks kind, Bytes bytes, glm::uvec2 size);

}  // namespace mdl
