#pragma once

#include "base/reader.h"
#include "base/result.h"
#include "model/model.h"

// Quake II MD2. Its skins are separate files, so they load as names without images.
namespace mdl::quake2 {

Result<Model> loadMd2(Bytes bytes);

}  // namespace mdl::quake2
