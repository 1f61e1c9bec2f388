#pragma once

#include "games/quake3/md3_build.h"

namespace mdl::quake3 {

// Makes `model` the parts of a player or a weapon, as limbs on each other's tags, and gives a
// player's clips. An error is the rest of a sentence, and leaves the model as it was.
//
// A player's poses are those of his clips, one after another. Each has every limb: the half that
// the clip does not move is as it rests. So either half can be played from any pose.
Result<ClipList> assemble(Model& model, const std::vector<StoredPart>& parts,
                          const std::vector<Row>& rows);

}  // namespace mdl::quake3
