// The element's build for Quake and Hexen II, whose skins are inside their models.
#include "builds/games.inc"
#include "images/image_file.h"
#include "render/gpu_motion.h"
#include "render/pass_renderer.h"
#include "render/pixel_renderer.h"

namespace mdl {

std::span<const ImageDecoder> imageDecoders() {
  return {};
}

std::span<const DrawnMotion> drawnMotions() {
  static const DrawnMotion kAll[] = {{kPackedMotion, uploadPackedPoses}};
  return kAll;
}

const decltype(&makePassRenderer) kMakePassRenderer = nullptr;
const decltype(&makePixelRenderer) kMakePixelRenderer = nullptr;

const OptionalSteps kOptionalSteps{};

}  // namespace mdl
