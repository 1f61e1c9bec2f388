#pragma once

#include "games/halflife/header.h"
#include "model/model.h"

namespace mdl::halflife {

// Reads the bones and what hangs on them: controllers, hitboxes and attachments.
Failure readBones(const Reader& file, const Header& header, Model& model);

}  // namespace mdl::halflife
