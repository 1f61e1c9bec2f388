#pragma once

#include <vector>

#include "model/model.h"

namespace mdl {

// What will load in the game but probably not look as its author meant. It reads every texel.
std::vector<Diagnostic> likelyMistakes(const Model& model);

}  // namespace mdl
