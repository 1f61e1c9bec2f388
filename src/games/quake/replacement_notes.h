#pragma once

#include "model/model.h"

namespace mdl::quake {

// For Engine::noteIfNamed: Ironwail would never load a model that has no .mdl to replace.
std::optional<Diagnostic> noteNoOriginal(const Model& model);

// Adds that note for a model that lies where Quake keeps its own, whichever engine is meant.
void addNoOriginalInProgs(std::vector<Diagnostic>& notes, const Model& model);

}  // namespace mdl::quake
