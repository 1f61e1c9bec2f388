// The full page, and the element's build that opens anything.
#include "builds/games.inc"
#include "document/document.h"
#include "files/identify.h"
#include "images/dds.h"
#include "images/image_file.h"
#include "images/indexed_bmp.h"
#include "images/palette_file.h"
#include "images/pcx.h"
#include "images/tga.h"
#include "render/gpu_motion.h"
#include "render/pass_renderer.h"
#include "render/pixel_renderer.h"

namespace mdl {

std::span<const ImageDecoder> imageDecoders() {
  static constexpr ImageDecoder kAll[] = {{kGif, nullptr},   {kIndexedBmp, decodeIndexedBmp},
                                          {kBmp, nullptr},   {kJpeg, nullptr},
                                          {kPng, nullptr},   {kDds, decodeDds},
                                          {kPcx, decodePcx}, {kTga, decodeTga}};
  return kAll;
}

std::span<const DrawnMotion> drawnMotions() {
  static const DrawnMotion kAll[] = {{kPackedMotion, uploadPackedPoses},
                                     {kLimbedMotion, uploadPackedPoses},
                                     {kSkinnedMotion, uploadSkeleton},
                                     {kFreeWeightMotion, uploadFreeWeights},
                                     {kMixedMotion, uploadMixed}};
  return kAll;
}

const decltype(&makePassRenderer) kMakePassRenderer = makePassRenderer;
const decltype(&makePixelRenderer) kMakePixelRenderer = makePixelRenderer;

const OptionalSteps kOptionalSteps{
    .identify = identify, .loadPalette = loadPalette, .variantOf = variantOf, .filesOf = filesOf};

}  // namespace mdl
