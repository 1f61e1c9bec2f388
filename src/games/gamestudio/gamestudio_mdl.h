#pragma once

#include "base/reader.h"
#include "base/result.h"
#include "model/model.h"

// 3D GameStudio MDL3, MDL4 and MDL5.
namespace mdl::gamestudio {

// The bytes must start with one of those three names.
Result<Model> loadMdl(Bytes bytes);

}  // namespace mdl::gamestudio
