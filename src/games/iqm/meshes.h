#pragma once

#include "games/iqm/header.h"
#include "model/model.h"

namespace mdl::iqm {

// For a model that startRig() has made.
Failure readMeshes(const Reader& file, const Header& header, Model& model);

}  // namespace mdl::iqm
