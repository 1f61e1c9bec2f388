#pragma once

#include <glm/mat4x4.hpp>
#include <span>

#include "model/look.h"

// For a weapon that opens as the player sees it.
namespace mdl {

// The part of the game's own picture that the points of a weapon fall in, as a box one unit ahead
// of the eye. It is empty if none of them is in sight.
Bounds spanInSight(std::span<const glm::vec3> points, const Lens& lens);

// Enlarges that part to fill a picture, with any arms still leaving by its bottom edge. `toClip` is
// from the eye's place, with the model's axes. The result goes after it.
glm::mat4 closeInOn(const Bounds& span, const glm::mat4& toClip);

}  // namespace mdl
