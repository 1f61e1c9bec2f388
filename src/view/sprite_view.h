#pragma once

#include "view/camera.h"
#include "view/scene.h"

// What differs about showing a sprite, which is loaded as an upright card that faces +X.
namespace mdl {

// Turns the card as its file asks, and for a group of directions picks the side that is seen.
// `spin` is how the scene has been turned.
void faceCamera(Part& sprite, const Camera& camera, const glm::mat4& spin);

// How much of a pose's image shows, in square units.
float coverageOf(const Model& sprite, uint32_t pose);

}  // namespace mdl
