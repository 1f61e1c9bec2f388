#pragma once

#include "model/model.h"

namespace mdl::quake3 {

// One file as one limb. Its kit is an Md3Kit.
Result<Model> loadMd3(Bytes bytes);
Failure finishMd3(Model& model);

// Makes the model's tag_weapon its hand.
void findHand(Model& model);

}  // namespace mdl::quake3
