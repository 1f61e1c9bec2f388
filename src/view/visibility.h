#pragma once

#include "view/scene.h"

namespace mdl {

// A warning if the model draws nothing, or if its skin's alpha hides nearly all of it.
std::optional<Diagnostic> checkVisibility(const Scene& scene);

}  // namespace mdl
