#pragma once

#include <optional>

#include "inspect/triangles.h"
#include "model/texel_use.h"

namespace mdl {

// The nearest triangle that faces the camera at a point of the picture, each way from -1 to 1.
std::optional<TriangleId> pickOnModel(const Scene& scene, const glm::vec2& point);

// A triangle's place on the skin, moved by whole skins so that its middle lies on the image.
std::array<glm::vec2, 3> placeOnSkin(const MaterialUse& use, const TriangleId& id);

// Whether a triangle has a place on the material. Chrome has none.
bool isOnSkin(const MaterialUse& use, const TriangleId& id);

// Those that wear a material in `skin`, or else in the first skin that has it.
MaterialUse useOf(const Model& model, int skin, uint32_t material);

// A triangle that shows this point of the skin. Mirrored parts share their texels, so asking again
// with the last answer as `current` gives the next.
std::optional<TriangleId> pickOnSkin(const MaterialUse& use, const glm::vec2& uv,
                                     const std::optional<TriangleId>& current);

}  // namespace mdl
