#pragma once

#include "games/md5/md5_text.h"
#include "model/model.h"

namespace mdl::md5 {

// From "numJoints" on.
Result<Model> readMesh(Text& text);

}  // namespace mdl::md5
