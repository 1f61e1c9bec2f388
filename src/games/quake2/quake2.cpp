#include "formats/game.h"
#include "games/quake2/companions.h"
#include "games/quake2/md2.h"
#include "games/quake2/player.h"
#include "images/quake_palette.h"
#include "meshes/packed_poses.h"

namespace mdl::quake2 {
namespace {

constexpr Format kFormats[] = {{"IDP2", "md2", loadMd2, finishPackedPoses}};

// The engine doubles every skin, and lights it by level ÷ 200.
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
          .tone = {.boost = 2}};
}

}  // namespace

// Skins bring their own colours, so the palette only tints shirts and pants.
extern const Game kGame{"quake2", "Quake II", kFormats, quakePalette, look, clipsOf, build};

}  // namespace mdl::quake2
