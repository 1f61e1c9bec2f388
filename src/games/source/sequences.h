#pragma once

#include "games/source/mixer.h"

namespace mdl::source {

// Gives a model the sequences, sliders and attachments of its own file and of those that it
// includes, in place of any that it had. Of each file, only `studio` and `ani` have to be filled
// in. Gives warnings about what cannot be played, but for what a missing file explains.
std::vector<Diagnostic> linkSequences(Model& model, std::vector<SequenceFile> files);

ClipList clipsOf(const Model& model);

}  // namespace mdl::source
