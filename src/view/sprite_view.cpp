#include "view/sprite_view.h"

#include <algorithm>
#include <glm/gtc/constants.hpp>

namespace mdl {

void faceCamera(Part& sprite, const Camera& camera, const glm::mat4& spin) {
  const Model& model = sprite.model();
  const auto axesFrom = [&](float pitch) {
    const auto [right, up, back] = axesOf({camera.orbit.yaw, pitch});
    return glm::transpose(glm::mat3(spin)) * glm::mat3(back, right, up);
  };
  const glm::mat3 level = axesFrom(0);
  if (const Frame& frame = model.frames[model.frameOf(sprite.poses.from)]; frame.hasDirections) {
    const double eighths = std::atan2(double{level[1].x}, -level[0].x) * 4 / glm::pi<double>();
    sprite.poses.from = frame.firstPose + static_cast<uint32_t>(eighths + 4.5) % frame.poseCount;
  }
  // Two images cannot be blended, and so nor can their cards.
  sprite.poses = {sprite.poses.from, sprite.poses.from, 0};
  if (model.look.facing == Facing::Fixed) return;

  // About its middle, so that one which is off centre stays in the picture.
  const glm::mat3 turn =
      model.look.facing == Facing::Upright ? level : axesFrom(camera.orbit.pitch);
  sprite.transform = turn;
  sprite.transform[3] = {camera.framing.centre - turn * camera.framing.centre, 1};
}

float coverageOf(const Model& sprite, uint32_t pose) {
  const Material& material = sprite.materials[0];
  const glm::vec3 size = sprite.poses[pose].bounds.size();
  if (material.frames.empty()) return size.y * size.z;
  const Image& image = material.frames[pose].image;
  const Palette& palette = image.palette ? *image.palette : sprite.palette;
  uint64_t sum = 0;
  for (size_t i = 0; i < image.pixelCount(); ++i) {
    const uint8_t* at = &image.pixels[i * image.bytesPerPixel()];
    Rgba texel = image.isIndexed() ? palette[*at] : Rgba{at[0], at[1], at[2], at[3]};
    if (image.usesModelPalette()) texel.a = sprite.look.inks[*at].alpha;
    if (image.palette && material.blend == Blend::Masked && *at == kPaletteSize - 1) texel.a = 0;
    sum +=
        texel.a * (material.blend == Blend::Additive ? std::max({texel.r, texel.g, texel.b}) : 255);
  }
  return size.y * size.z * static_cast<float>(sum) / static_cast<float>(image.pixelCount()) /
         (255 * 255);
}

}  // namespace mdl
