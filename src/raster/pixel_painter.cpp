#include "raster/pixel_painter.h"

#include <cmath>

namespace mdl {
namespace pixel {
namespace {

using glm::abs;
using glm::clamp;
using glm::max;
using glm::min;
using glm::mix;
using glm::vec4;

// The shader's functions, as members, with what they read.
struct Shader : PixelView {
  const PixelFactors& factors;
  const std::array<MapSampler, kMapCount>& maps;
  const std::array<float, kMapCount>& stretches;
  float footprint;

  vec4 sampled(int map, vec2 uv) const { return maps[map].at(uv, footprint * stretches[map]); }
  // In doubles, because C libraries differ in the last bit of a float's power.
  static float power(float x, float y) {
    return static_cast<float>(std::pow(double{x}, double{y}));
  }

  static bool mayUse(int /*map*/) { return true; }
  static constexpr int kPossibleFeatures = ~0;

#include "pixel_light.glsl"
};

}  // namespace
}  // namespace pixel

std::vector<PixelCorner> pixelCornersOf(const Posed& posed, const Mesh& mesh) {
  const std::vector<glm::vec4>& tangents = posed.model().skeleton->tangents;
  std::vector<PixelCorner> corners;
  corners.reserve(mesh.corners.size());
  for (const auto& [vertex, uv] : mesh.corners) {
    const SkinnedVertex& bound = posed.bound()[vertex];
    const glm::vec4 stored = tangents.empty() ? glm::vec4(0) : tangents[vertex];
    glm::vec3 tangent(0);
    for (int k = 0; k < 4; ++k)
      tangent += glm::mat3(posed.skinning(bound.bones[k])) * glm::vec3(stored) * bound.weights[k];
    corners.push_back({posed.position(vertex),
                       posed.normal(vertex),
                       {tangent, stored.w},
                       uv,
                       mesh.secondUvs.empty() ? uv : mesh.secondUvs[corners.size()]});
  }
  return corners;
}

PixelPainter::PixelPainter(const Scene& scene, const Part& part, const Surface& surface,
                           Sweep sweep)
    : factors_(surface.material->shading->factors),
      view_(pixelViewOf(scene, part, surface)),
      blend_(sweep, surface.blend) {
  for (int map = 0; map < pixel::kMapCount; ++map)
    maps_[map] = MapSampler(mapOf(surface, map, *scene.view));
}

void PixelPainter::setTriangle(const std::array<PixelCorner, 3>& corners) {
  corners_ = corners;
  const auto areaOf = [](glm::vec2 a, glm::vec2 b) { return std::fabs(a.x * b.y - a.y * b.x); };
  const auto areaBy = [&](glm::vec2 PixelCorner::*uv) {
    return areaOf(corners[1].*uv - corners[0].*uv, corners[2].*uv - corners[0].*uv);
  };
  const float second = areaBy(&PixelCorner::secondUv) / std::max(areaBy(&PixelCorner::uv), 1e-18F);
  const bool isIris = (factors_.features & pixel::kBaseIsIris) != 0;
  stretches_.fill(areaOf(factors_.toU, factors_.toV) * (isIris ? second : 1));
  stretches_[pixel::kDetailMap] = factors_.detailScale * factors_.detailScale;
  stretches_[pixel::kIrisMap] = second;
}

void PixelPainter::paint(const Fragment& fragment) const {
  const auto mixed = [&](auto PixelCorner::*field) {
    return corners_[0].*field * fragment.colour[0] + corners_[1].*field * fragment.colour[1] +
           corners_[2].*field * fragment.colour[2];
  };
  const glm::vec4 colour =
      pixel::Shader{view_, factors_, maps_, stretches_, fragment.footprint}.pixelColour(
          mixed(&PixelCorner::position), mixed(&PixelCorner::normal), mixed(&PixelCorner::tangent),
          fragment.uv, mixed(&PixelCorner::secondUv));
  blend_.apply(fragment, Float4{colour.r, colour.g, colour.b, colour.a});
}

}  // namespace mdl
