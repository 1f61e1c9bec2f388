#pragma once

#include "editing/editor.h"

namespace mdl::halflife {

// As in Saving. The game finds a texture file by the model's name, and a sequence file by the path
// that the model stores.
Failure followName(const Model& model, ModelFiles& files, Notes& notes);

}  // namespace mdl::halflife
