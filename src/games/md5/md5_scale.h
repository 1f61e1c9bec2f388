#pragma once

#include "model/model.h"

namespace mdl::md5 {

// Applies the ".md5scale" of Quake II's re-release, which is JSON that shrinks a joint's vertices
// in some frames: { "head": { "scale_positions": true, "12": 0.5 } }. It takes decoded text. An
// error is the rest of a sentence about the file, and leaves the model as it was.
Failure applyScales(Model& model, std::string_view text);

}  // namespace mdl::md5
