#pragma once

#include "base/reader.h"
#include "base/result.h"
#include "model/model.h"

// 3D GameStudio MDL3, MDL4 and MDL5.
namespace mdl {

bool isGameStudioMdl(Bytes bytes);
Result<Model> loadGameStudioMdl(Bytes bytes);

}  // namespace mdl
