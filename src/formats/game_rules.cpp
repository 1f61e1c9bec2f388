#include "formats/game_rules.h"

#include "base/encoding.h"
#include "base/path.h"
#include "formats/games.h"
#include "images/palette_file.h"

namespace mdl {

bool reads(const Game& game, const Model& model) {
  const bool isOwn = model.formatGame == game.code && !model.hostGame;
  return isOwn || isOneOf(model.details.format, game.alsoReads);
}

void followGame(Model& model, const Game& game, GameGuess guess) {
  if (model.hostGame && model.game != game.code) {
    model.hostGame = game.code;
    if (model.paletteFile.empty()) model.palette = game.palette();
    return;
  }
  model.guess = guess;
  model.game = game.code;
  model.look = game.look(model);
  if (model.paletteFile.empty()) model.palette = game.palette();
  for (Material& material : model.materials) model.chooseBlend(material);
}

void switchGame(Model& model, const Game& game) {
  for (const Game* each : allGames()) {
    if (each->palette() == model.palette && game.palette() != model.palette)
      model.paletteFile.clear();
  }
  followGame(model, game);
}

Result<Effect> setPalette(Builder& builder, const FileRef& file) {
  const Result<Bytes> bytes = builder.bytes(file);
  if (!bytes) return bytes.error();
  const Result<Palette> palette = kOptionalSteps.loadPalette ? kOptionalSteps.loadPalette(*bytes)
                                  : isRawPalette(*bytes)     ? Result(rawPalette(*bytes))
                                                             : notInBuild();
  if (!palette) return named(file.name(), palette.error());

  Model& model = builder.model;
  model.palette = *palette;
  model.paletteFile = printable(file.name());
  builder.overrule(kBadPaletteFile);
  const Game& owner = *findGame(model.formatGame);
  if (model.guess.isFromColours) followGame(model, owner);
  const bool mayBeAnothers = owner.palette() != *palette && model.usesPalette();
  for (const Game* game : allGames()) {
    if (mayBeAnothers && reads(*game, model) && game->palette() == *palette)
      followGame(model, *game);
  }
  return Effect{kPaletteSubject};
}

}  // namespace mdl
