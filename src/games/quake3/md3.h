#pragma once

#include "model/model.h"

namespace mdl::quake3 {

// One file as one limb. Its own data is an Md3.
Result<Model> loadMd3(Bytes bytes);
Failure finishMd3(Model& model);

// Makes the model's tag_weapon its hand.
void findHand(Model& model);

}  // namespace mdl::quake3
