#include "images/decoders.h"

#include "build.h"
#include "images/dds.h"
#include "images/run_length_bmp.h"
#include "images/stb_decoder.h"

// This file is compiled once for each build.
namespace mdl {

bool hasWebDecoders() {
  return kHasWebDecoders;
}

Result<Image> decodeOther(Bytes bytes, const ImageHeader& header) {
  if (header.format == ImageFormat::Dds) {
    if (kIsWhole) return decodeDds(bytes);
    return Diagnostic{errors::kNotInBuild, ""};
  }
  if (kHasWebDecoders && isRunLengthBmp(bytes)) return decodeRunLengthBmp(bytes);
  if (kHasWebDecoders) return decodeWithStb(bytes, header.pixels);
  return damaged({"its pixels could not be decoded"});  // The browser has tried.
}

}  // namespace mdl
