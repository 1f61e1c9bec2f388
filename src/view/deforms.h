#pragma once

#include "view/camera.h"
#include "view/pass_shading.h"

namespace mdl {

// `camera` is in the shape's own space.
void applyDeform(MeshShape& shape, const Deform& deform, double seconds, const CameraAxes& camera);

// Half the side of the square that four vertices become in a Sprite deform, and its middle.
std::pair<float, glm::vec3> spriteOf(std::span<const glm::vec3, 4> corners);

}  // namespace mdl
