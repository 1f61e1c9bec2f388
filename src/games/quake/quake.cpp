#include "games/quake/quake.h"

#include "games/quake/quake_flags.h"
#include "games/quake/quake_mdl.h"
#include "games/quake/stock_clips.h"
#include "games/quake/which_game.h"
#include "images/quake_palette.h"
#include "meshes/packed_poses.h"

namespace mdl::quake {
namespace {

Failure finish(Model& model) {
  if (model.game == model.formatGame) guessGame(model);
  return finishPackedPoses(model);
}

constexpr Format kFormats[] = {{"IDPO MD16", "mdl", loadMdl, finish}};

// The flames and muzzle flashes, whose poses have nothing to do with each other.
constexpr std::string_view kNeverBlended =
    "flame flame2 braztall brazshrt longtrch flame_pyre v_saw v_xfist newfire";

Look look(const Model& model) {
  const uint32_t flags = model.details.flags.value_or(0);
  Look look{.paletteName = "Quake's",
            .firstFullbright = 224,
            .hasPlayerColours = true,
            .isViewModel = isViewModelName(model.path),
            .blendsPoses = !isOneOf(lowerCase(path::stem(model.path)), kNeverBlended),
            .drawsFaults = true,
            .fill = Fill::FirstSkin,
            .indexedGain = kGain,
            .trueColourGain = kGain,
            .spinDegreesPerSecond = (flags & kSpins) ? 100.0F : 0};
  if (flags & kHoley) look.inks[255].alpha = 0;
  return look;
}

}  // namespace

extern const Game kGame{.code = "quake",
                        .title = "Quake",
                        .formats = kFormats,
                        .palette = quakePalette,
                        .look = look,
                        .clips = clipsOrStock,
                        .build = build,
                        .alsoReads = "hexen2-rapo quake-spr",
                        .holdsItsImages = true};

}  // namespace mdl::quake
