#pragma once

#include "model/model.h"

namespace mdl::quake3 {

// One file as one limb. Its kit is an Md3Kit.
Result<Model> loadMd3(Bytes bytes);

}  // namespace mdl::quake3
