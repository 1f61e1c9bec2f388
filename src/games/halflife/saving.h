#pragma once

#include "editing/editor.h"

namespace mdl::halflife {

// NOLINTNEXTLINE(bugprone-dynamic-static-initializers): it is a constant.
extern const Saving kSaving;

}  // namespace mdl::halflife
