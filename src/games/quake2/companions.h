#pragma once

#include "formats/builder.h"

namespace mdl::quake2 {

void build(Builder& builder);

}  // namespace mdl::quake2
