#pragma once

#include "base/problems.h"
#include "model/model.h"

namespace mdl {

// Makes the pose that was added last a frame of its own.
void addSingleFrame(Model& model);

// For a file that ends inside frame `index` of `count`: a warning if whole poses came before the
// cut, since those are worth showing, and otherwise an error.
Failure stopAtCut(Model& model, const Reader& file, uint32_t index, uint32_t count);

// A group stores the time at which each member ends. Where those do not increase, the GL engines'
// reading applies: the first is an even step.
std::vector<float> readDurations(Reader& file, int32_t count, FileDetails& details);

}  // namespace mdl
