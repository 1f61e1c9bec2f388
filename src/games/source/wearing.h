#pragma once

#include "formats/game.h"

// Only names and bones tell a weapon from a character, or a hat from a prop.
namespace mdl::source {

// A weapon or a pair of arms that is made to be seen from the player's eyes.
bool isViewModel(const Model& model);

// Whether a model that is dropped on another is arms, a hat or a weapon for it.
bool wears(const Model& wearer, const Model& item);

ModelRole roleOf(const FileIndex& index, std::string_view path);

}  // namespace mdl::source
