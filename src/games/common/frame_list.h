#pragma once

#include "base/problems.h"
#include "model/model.h"

namespace mdl {

// Makes the pose that was added last a frame of its own.
void addSingleFrame(Model& model);

// For a file that ends inside frame `index` of `count`: a warning if whole poses came before the
// cut, since those are worth showing, and otherwise an error.
Failure stopAtCut(Model& model, const Reader& file, uint32_t index, uint32_t count);

}  // namespace mdl
