// The element's build for Source, whose textures stay as their files have them.
#include "builds/games.inc"
#include "document/document.h"
#include "images/image_file.h"
#include "render/gpu_motion.h"
#include "render/pass_renderer.h"
#include "render/pixel_renderer.h"

namespace mdl {

std::span<const ImageDecoder> imageDecoders() {
  return {};
}

std::span<const DrawnMotion> drawnMotions() {
  static const DrawnMotion kAll[] = {{kMixedMotion, uploadMixed}};
  return kAll;
}

const decltype(&makePassRenderer) kMakePassRenderer = nullptr;
const decltype(&makePixelRenderer) kMakePixelRenderer = makePixelRenderer;

const OptionalSteps kOptionalSteps{.variantOf = variantOf};

}  // namespace mdl
