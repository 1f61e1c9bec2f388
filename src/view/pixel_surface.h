#pragma once

#include "view/surface.h"

// What both renderers give to shaders/pixel_light.glsl, for a surface whose material has `shading`.
namespace mdl {

struct PixelView {
  glm::vec4 light;
  glm::vec4 eye;
  glm::vec4 plain;
  glm::vec2 scroll;
};

PixelView pixelViewOf(const Scene& scene, const Part& part, const Surface& surface);

// How one of its maps is read.
struct MapUse {
  const Image* image = nullptr;  // null: it is white
  glm::bvec2 clamps{false};
  bool smooth = true;
  bool hasMipmaps = true;

  bool operator==(const MapUse&) const = default;
};

MapUse mapOf(const Surface& surface, int map, const ViewState& view);

}  // namespace mdl
