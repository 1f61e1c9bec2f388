#pragma once

#include <string_view>

#include "model/model.h"

namespace mdl {

// The first rule that `model` breaks, or "" if it keeps them all. Every loaded model keeps them,
// which is why later code indexes without checking.
std::string_view brokenInvariant(const Model& model);

}  // namespace mdl
