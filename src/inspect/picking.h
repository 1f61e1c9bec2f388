#pragma once

#include <optional>

#include "inspect/posed.h"

namespace mdl {

// The nearest triangle that faces the camera at a point of the picture, each way from -1 to 1.
std::optional<TriangleId> pickOnModel(const Scene& scene, const glm::vec2& point);

// A triangle's place on the skin, moved by whole skins so that its middle lies on the image.
std::array<glm::vec2, 3> placeOnSkin(const Model& model, const TriangleId& id);

// Whether a mesh wears the material that stands for a skin.
bool wearsSkin(const Model& model, uint32_t mesh, int skin);

// A triangle that shows this point of the skin. Mirrored parts share their texels, so asking again
// with the last answer as `current` gives the next.
std::optional<TriangleId> pickOnSkin(const Model& model, int skin, const glm::vec2& uv,
                                     const std::optional<TriangleId>& current);

}  // namespace mdl
