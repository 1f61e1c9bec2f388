#include "games/source/surroundings.h"

#include "games/source/texel_formats.h"

namespace mdl::source {
namespace {

// Folds the octahedron up again.
glm::vec3 directionAt(glm::vec2 place) {
  const glm::vec2 flat = 2.0F * place - 1.0F;
  const float height = 1 - std::fabs(flat.x) - std::fabs(flat.y);
  const glm::vec2 folded = (1.0F - glm::abs(glm::vec2(flat.y, flat.x))) * glm::sign(flat);
  return glm::normalize(glm::vec3(height < 0 ? folded : flat, height));
}

template <typename ColourAt>
Image paint(uint32_t side, ColourAt colourAt) {
  std::vector<uint8_t> pixels;
  for (uint32_t y = 0; y < side; ++y) {
    for (uint32_t x = 0; x < side; ++x) {
      const Rgba colour =
          colourAt(directionAt((glm::vec2(x, y) + 0.5F) / static_cast<float>(side)));
      pixels.insert(pixels.end(), {colour.r, colour.g, colour.b, 255});
    }
  }
  return {side, side, Image::Kind::Rgba, std::move(pixels), nullptr};
}

// A dark floor, a paler ceiling and two soft lamps. Its mean is near 0.15: a brighter one turns
// everything milky.
Rgba studioAt(const glm::vec3& direction) {
  const auto lamp = [&](const glm::vec3& towards) {
    return glm::smoothstep(0.72F, 0.97F, glm::dot(direction, glm::normalize(towards)));
  };
  const float room = glm::mix(0.035F, 0.17F, glm::smoothstep(-0.3F, 0.4F, direction.z));
  const glm::vec3 light = room + lamp({1, 0.7F, 0.9F}) * glm::vec3(0.48F, 0.46F, 0.42F) +
                          lamp({-0.5F, -1, 0.4F}) * glm::vec3(0.2F, 0.22F, 0.26F);
  return {displayed(light.r), displayed(light.g), displayed(light.b), 255};
}

}  // namespace

const Image& studioSurroundings() {
  static const Image kStudio = paint(kSurroundingsSide / 2, studioAt);
  return kStudio;
}

Image surroundingsOfCube(const std::array<Image, 6>& faces) {
  return paint(kSurroundingsSide, [&](const glm::vec3& d) {
    const glm::vec3 size = glm::abs(d);
    const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
    const float sign = d[axis] < 0 ? -1 : 1;
    // Each face lies as Direct3D has it.
    const glm::vec2 across[] = {{-sign * d.z, -d.y}, {d.x, sign * d.z}, {sign * d.x, -d.y}};
    const StoredImage& face = *faces[2 * axis + (sign < 0 ? 1 : 0)].stored;
    const glm::uvec2 texel(glm::max(across[axis] / size[axis] * 0.5F + 0.5F, 0.0F) *
                           glm::vec2(face.size));
    return face.texelAt(0, glm::min(texel, face.size - 1U));
  });
}

}  // namespace mdl::source
