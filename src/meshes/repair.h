#pragma once

#include "model/model.h"

// Mends what exporters commonly get wrong, whatever the format.
namespace mdl {

void reverseTriangles(Model& model);

// A negative scale mirrors a model. Some exporters allow for that in the triangles' order and some
// do not, so the triangles are reversed only if the mirrored model really is inside out.
void repairWinding(Model& model);

// Keeps the stored normals if they fit the surface, flips them if they point inward, and otherwise
// computes new ones. Afterwards every normal is valid.
void repairNormals(Model& model);

}  // namespace mdl
