#pragma once

#include "games/source/vtx.h"
#include "games/source/vvd.h"

namespace mdl::source {

// Gives a model the meshes, vertices and morphs of one level of detail, in place of those that it
// had. A failure is the fault of the ".vvd", and leaves the model as it was.
Failure setGeometry(Model& model, const Studio& studio, const Vvd& vvd,
                    const MeshTriangles& triangles);

}  // namespace mdl::source
