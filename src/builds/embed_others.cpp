// The element's build for the games that have none of their own.
#include "builds/games.inc"
#include "images/image_file.h"
#include "images/pcx.h"
#include "images/tga.h"
#include "render/gpu_motion.h"
#include "render/pass_renderer.h"
#include "render/pixel_renderer.h"

namespace mdl {

std::span<const ImageDecoder> imageDecoders() {
  static constexpr ImageDecoder kAll[] = {{kGif, nullptr}, {kBmp, nullptr},   {kJpeg, nullptr},
                                          {kPng, nullptr}, {kPcx, decodePcx}, {kTga, decodeTga}};
  return kAll;
}

std::span<const DrawnMotion> drawnMotions() {
  static const DrawnMotion kAll[] = {{kPackedMotion, uploadPackedPoses},
                                     {kLimbedMotion, uploadPackedPoses},
                                     {kSkinnedMotion, uploadSkeleton},
                                     {kFreeWeightMotion, uploadFreeWeights}};
  return kAll;
}

const decltype(&makePassRenderer) kMakePassRenderer = makePassRenderer;
const decltype(&makePixelRenderer) kMakePixelRenderer = nullptr;

const OptionalSteps kOptionalSteps{};

}  // namespace mdl
