#pragma once

#include "formats/game.h"

// Whose colours a model has, where several games share its format.
namespace mdl {

// Whether a game's rules can apply to this model.
bool reads(const Game& game, const Model& model);

// Gives a model a game's palette, colour rules and light.
void followGame(Model& model, const Game& game, GameGuess guess = {});

// For a game that the user chose. A mod's own palette stays, and a copy of any game's gives way.
void switchGame(Model& model, const Game& game);

// A palette from a file, which also settles any guess about the game that went by colours.
// An error names the file and leaves the model as it was.
Result<Effect> setPalette(Builder& builder, const FileRef& file);

}  // namespace mdl
