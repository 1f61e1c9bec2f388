#include "games/dressing.h"

#include "base/encoding.h"
#include "base/path.h"
#include "games/games.h"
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

void usePalette(Model& model, const Palette& palette, std::string_view path) {
  model.palette = palette;
  model.paletteFile = printable(path::name(path));
  const Game& owner = *allGames()[gameNumber(model.formatGame)];
  if (model.guess.isFromColours) followGame(model, owner);
  if (owner.palette() == palette || !model.usesPalette()) return;
  for (const Game* game : allGames()) {
    if (reads(*game, model) && game->palette() == palette) followGame(model, *game);
  }
}

Failure setPalette(Model& model, const UserFile& file) {
  const Result<Palette> palette = kOptionalSteps.loadPalette
                                      ? kOptionalSteps.loadPalette(file.bytes)
                                  : isRawPalette(file.bytes) ? Result(rawPalette(file.bytes))
                                                             : notInBuild();
  if (!palette) return named(path::name(file.path), palette.error());
  usePalette(model, *palette, file.path);
  return {};
}

}  // namespace mdl
