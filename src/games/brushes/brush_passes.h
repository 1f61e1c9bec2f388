#pragma once

#include "model/model.h"

namespace mdl::brushes {

// Gives each material that a mesh wears its passes: the texture, the lightmap, and what ignores
// light. Call it once the textures have been replaced.
void addPasses(Model& model, const Image& lightmap);

}  // namespace mdl::brushes
