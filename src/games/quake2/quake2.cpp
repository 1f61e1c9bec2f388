#include "games/common/packed_poses.h"
#include "games/game.h"
#include "games/games.h"
#include "games/quake2/md2.h"
#include "games/quake2/player.h"

namespace mdl::quake2 {
namespace {

constexpr Format kFormats[] = {{"IDP2", "md2", loadMd2, finishPackedPoses}};

// The engine doubles every skin, lights it by level ÷ 200, and shows it at a gamma of 1.2.
Look look(const Model& model) {
  constexpr float kGain = 0.48F;
  const std::string_view folder = trim(path::folder(model.path), "/");
  return {.paletteName = "Quake's",
          .needsSkinFile = true,
          .isViewModel = isViewModelName(model.path) || isViewModelName(folder),
          .drawsFaults = true,
          .fill = Fill::EverySkin,
          .indexedGain = kGain,
          .trueColourGain = kGain,
          .tone = {.boost = 2, .gamma = 1.2F}};
}

// Skins bring their own colours. This only tints shirts and pants, which a search has to find.
Palette palette() {
  const Game* quake = findGame("quake");
  return quake ? quake->palette() : Palette{};
}

}  // namespace

extern const Game kGame{"quake2", "Quake II", kFormats, palette, look, clipsOf};

}  // namespace mdl::quake2
