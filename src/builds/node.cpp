// The command line, the package's loader and the tests, which have no browser and no GL.
#include "builds/games.inc"
#include "document/document.h"
#include "files/identify.h"
#include "images/dds.h"
#include "images/image_file.h"
#include "images/indexed_bmp.h"
#include "images/palette_file.h"
#include "images/pcx.h"
#include "images/stb_decoder.h"
#include "images/tga.h"

namespace mdl {

std::span<const ImageDecoder> imageDecoders() {
  static constexpr ImageDecoder kAll[] = {{kGif, decodeWithStb}, {kIndexedBmp, decodeIndexedBmp},
                                          {kBmp, decodeBmp},     {kJpeg, decodeWithStb},
                                          {kPng, decodeWithStb}, {kDds, decodeDds},
                                          {kPcx, decodePcx},     {kTga, decodeTga}};
  return kAll;
}

const OptionalSteps kOptionalSteps{
    .identify = identify, .loadPalette = loadPalette, .variantOf = variantOf, .filesOf = filesOf};

}  // namespace mdl
