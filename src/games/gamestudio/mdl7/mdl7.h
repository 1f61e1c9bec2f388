#pragma once

#include "base/reader.h"
#include "base/result.h"
#include "model/model.h"

// 3D GameStudio MDL7. Bone and vertex animation are both baked into poses as the file loads.
namespace mdl::gamestudio {

Result<Model> loadMdl7(Bytes bytes);

}  // namespace mdl::gamestudio
