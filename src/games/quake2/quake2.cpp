#include "games/quake/quake.h"
#include "games/quake2/md2.h"
#include "games/quake2/player.h"
#include "images/quake_palette.h"

namespace mdl::quake2 {
namespace {

constexpr Format kFormats[] = {{"IDP2", "md2", loadMd2}};

// Its 8-bit skins are painted as dark as Quake's.
Look look(const Model& /*model*/) {
  return {.paletteName = "Quake's", .needsSkinFile = true, .indexedGain = quake::kGain};
}

}  // namespace

// Skins bring their own colours, so the palette serves only to tint shirts and pants.
extern const Game kGame{"quake2", "Quake II", kFormats, quakePalette, look, clipsOf};

}  // namespace mdl::quake2
