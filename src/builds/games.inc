// Each build's table includes this once. It defines the lists of games.h from the MDL_GAMES that
// CMake gives the build. A build links only the lists that it reads.
#include "game_list.h"
#include "formats/games.h"

#define MDL_DECLARE(game)          \
  namespace game {                 \
  extern const Game kGame;         \
  extern const GameFiles kFiles;   \
  extern const GameChecks kChecks; \
  }
#define MDL_GAME(game) &game::kGame,
#define MDL_FILES(game) &game::kFiles,
#define MDL_CHECKS(game) &game::kChecks,

namespace mdl {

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

}  // namespace mdl
