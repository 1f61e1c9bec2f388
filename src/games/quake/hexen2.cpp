#include "games/quake/hexen2.h"

#include "companions/additions.h"
#include "formats/engine_limits.h"
#include "games/quake/quake.h"
#include "games/quake/quake_flags.h"
#include "games/quake/quake_mdl.h"
#include "games/quake/saving.h"
#include "games/quake/stock_clips.h"
#include "meshes/packed_poses.h"

namespace mdl::hexen2 {
namespace {

constexpr uint32_t kTranslucent = 0x1000;
constexpr uint32_t kSpecialTranslucency = 0x8000;
constexpr uint8_t kTranslucentAlpha = 102;

constexpr quake::Dialect kRapo[] = {{.magic = "RAPO",
                                     .version = 50,
                                     .format = "hexen2-rapo",
                                     .title = "Hexen II MDL",
                                     .hasCoordinateIndices = true}};

constexpr Format kFormats[] = {{"RAPO", "mdl",
                                [](Bytes bytes) { return quake::loadDialect(bytes, kRapo); },
                                finishPackedPoses}};

Ink inkOf(uint8_t index, uint32_t flags) {
  // In the special mode, a texel's high four bits pick a colour and its low four an alpha.
  constexpr uint8_t kSpecialColours[] = {0,   31,  47,  63,  79,  95,  111, 127,
                                         143, 159, 175, 191, 199, 207, 223, 231};
  constexpr uint8_t kSpecialAlphas[] = {25,  51,  76,  102, 114, 127, 140, 153,
                                        165, 178, 191, 204, 216, 229, 237, 247};
  if (flags & (kTranslucent | quake::kHoley)) {
    if (index == 0) return {index, 0};
    if ((flags & kTranslucent) && index % 2) return {index, kTranslucentAlpha};
  } else if (flags & kSpecialTranslucency) {
    return {kSpecialColours[index >> 4], kSpecialAlphas[index & 15]};
  }
  return {index};
}

Look look(const Model& model) {
  const uint32_t flags = model.details.flags.value_or(0);
  Look look{.paletteName = "Hexen II's",
            .isViewModel = isViewModelName(model.path),
            .drawsFaults = true,
            .fill = Fill::FirstSkin,
            .indexedGain = quake::kGain,
            .trueColourGain = quake::kGain,
            .spinDegreesPerSecond = (flags & quake::kSpins) ? 108.0F : 0};
  for (Ink& ink : look.inks) ink = inkOf(ink.colour, flags);
  return look;
}

std::string describeFlags(const Model& model) {
  return quake::describeFlags(model.details.flags.value_or(0), 0xFFFFFF);
}

}  // namespace

Palette palette() {
  static constexpr uint32_t kColours[kPaletteSize] = {
#include "games/quake/hexen2_palette.inc"
  };
  return opaquePalette(kColours);
}

const Game kGame{.code = kCode,
                 .title = "Hexen II",
                 .formats = kFormats,
                 .palette = palette,
                 .look = look,
                 .clips = quake::clipsOrStock,
                 .build = quake::build,
                 .alsoReads = "quake-mdl md16 quake-spr",
                 .holdsItsImages = true};

extern const GameFiles kFiles{.modelFolders = "models",
                              .baseFolders = "data1",
                              .tellingFolders = "data1",
                              .search = quake::search,
                              .add = addFile};

extern const GameChecks kChecks{
    .likelyMistakes = noteVisibleFaults, .describeFlags = describeFlags, .saving = &quake::kSaving};

}  // namespace mdl::hexen2
