#pragma once

#include "images/image_file.h"

// The decoders that only some builds have.
namespace mdl {

// Whether this build decodes PNG, JPEG, BMP and GIF itself.
bool hasWebDecoders();

// Anything but PCX and TGA.
Result<Image> decodeOther(Bytes bytes, const ImageHeader& header);

}  // namespace mdl
