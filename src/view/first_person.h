#pragma once

#include "view/scene.h"

// For a weapon that opens as the player sees it.
namespace mdl {

// Whether the eye would see a point of a weapon, in the game's own picture.
bool isInSight(const glm::vec3& point, const Look& look);

// Enlarges what is on show to fill a still, with the arms still leaving by its bottom edge.
void closeInOnWeapon(Scene& scene);

}  // namespace mdl
