// The element's build for Half-Life, whose textures are inside its models.
#include "builds/games.inc"
#include "images/image_file.h"
#include "render/gpu_motion.h"

namespace mdl {

std::span<const ImageDecoder> imageDecoders() {
  return {};
}

std::span<const DrawnMotion> drawnMotions() {
  static const DrawnMotion kAll[] = {{kSkinnedMotion, uploadSkeleton}};
  return kAll;
}

const OptionalSteps kOptionalSteps{};

}  // namespace mdl
