#pragma once

#include <string>

#include "model/model.h"

namespace mdl {

// Whether `flags` has bits that only Hexen II gives a meaning.
bool hasHexen2Flags(uint32_t flags);

// Sets spin, transparency and fullbrights from the model's flags, as `game` reads them.
// Does nothing but set the game for a model without Quake-style flags.
void followRulesOf(Game game, Model& model);

// The model's flags in words, separated by commas.
std::string describeFlags(const Model& model);

}  // namespace mdl
