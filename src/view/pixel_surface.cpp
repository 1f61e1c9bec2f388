#include "view/pixel_surface.h"

namespace mdl {

PixelView pixelViewOf(const Scene& scene, const Part& part, const Surface& surface) {
  const glm::dvec2 slid = glm::dvec2(surface.material->shading->scrollRate) * part.skinSeconds;
  return {{scene.toLightIn(part), scene.view->lit ? lightLevelOf(scene) : 0},
          Reflector(scene, part).eye,
          surface.tint,
          glm::fract(slid)};
}

MapUse mapOf(const Surface& surface, int map, const ViewState& view) {
  const PixelShading& shading = *surface.material->shading;
  const bool isBase = map == pixel::kBaseMap;
  const Image& image = isBase && surface.frame ? surface.frame->image : shading.maps[map];
  if (image.empty()) return {};
  // These two are tables to look things up in, and no pictures of the surface.
  const bool isTable = map == pixel::kLightWarp || map == pixel::kSurroundings;
  const bool isIris = map == pixel::kIrisMap || (isBase && shading.has(pixel::kBaseIsIris));
  const bool isCrisp = image.stored && image.stored->isCrisp;
  const bool smooth =
      isTable || view.filter.value_or(isCrisp ? Filter::Nearest : Filter::Linear) == Filter::Linear;
  return {&image,
          isTable || isIris ? glm::bvec2(true)
          : image.stored    ? image.stored->clamps
                            : glm::bvec2(false),
          smooth, smooth && !isTable};
}

}  // namespace mdl
