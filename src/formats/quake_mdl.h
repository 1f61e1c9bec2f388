#pragma once

#include "base/reader.h"
#include "base/result.h"
#include "model/model.h"

// Quake MDL, and the formats that keep its layout: qtest, Hexen II's RAPO, MD16 and GameStudio
// MDL2.
namespace mdl {

bool isQuakeMdl(Bytes bytes);
Result<Model> loadQuakeMdl(Bytes bytes);

}  // namespace mdl
