#pragma once

#include "model/model.h"

// What a format of packed poses needs after parsing, so that its loader only reads its bytes.
namespace mdl {

// Gives the model its motion, and each pose its bounds.
Failure measurePoses(Model& model);

// That, and then mends the texture coordinates, the winding and the normals.
Failure measureAndRepair(Model& model);

// That, for a model that has to have triangles.
Failure finishPackedPoses(Model& model);

}  // namespace mdl
