#include "games/games.h"

#include "base/text.h"
#include "build.h"
#include "files/identify.h"

// This file is compiled once for each build, with the build.h that CMake writes for it.
namespace mdl {

#define MDL_DECLARE(game)          \
  namespace game {                 \
  extern const Game kGame;         \
  extern const GameFiles kFiles;   \
  extern const GameChecks kChecks; \
  }
#define MDL_GAME(game) &game::kGame,
#define MDL_FILES(game) &game::kFiles,
#define MDL_CHECKS(game) &game::kChecks,

MDL_GAMES(MDL_DECLARE)

std::span<const Game* const> allGames() {
  static constexpr const Game* kAll[] = {MDL_GAMES(MDL_GAME)};
  return kAll;
}

std::span<const GameFiles* const> allGameFiles() {
  static constexpr const GameFiles* kAll[] = {MDL_GAMES(MDL_FILES)};
  return kAll;
}

std::span<const GameChecks* const> allGameChecks() {
  static constexpr const GameChecks* kAll[] = {MDL_GAMES(MDL_CHECKS)};
  return kAll;
}

bool isWholeBuild() {
  return kIsWhole;
}

size_t gameNumber(std::string_view code) {
  size_t number = 0;
  while (number < allGames().size() && allGames()[number]->code != code) ++number;
  return number;
}

Diagnostic whyNotAModel(Bytes start) {
  if (!kIsWhole) return {errors::kNotInBuild, "needs more of the viewer."};
  return identify(
      start,
      "This viewer opens Quake, Quake II, Quake III, Hexen II, 3D GameStudio, Half-Life, "
      "MD5 and IQM models, and sprites.");
}

}  // namespace mdl
