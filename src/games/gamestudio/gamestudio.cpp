#include "animation/clip_list.h"
#include "companions/stored_skins.h"
#include "games/gamestudio/gamestudio_mdl.h"
#include "games/gamestudio/mdl7/mdl7.h"
#include "games/quake/quake.h"
#include "games/quake/quake_flags.h"
#include "games/quake/quake_mdl.h"
#include "games/quake/sidecar_files.h"
#include "images/quake_palette.h"
#include "meshes/packed_poses.h"

namespace mdl::gamestudio {
namespace {

constexpr quake::Dialect kMdl2[] = {{.magic = "MDL2",
                                     .version = quake::Dialect::kAnyVersion,
                                     .format = "gamestudio-mdl2",
                                     .title = "3D GameStudio MDL2"}};

constexpr Format kFormats[] = {
    {"MDL2", "mdl", [](Bytes bytes) { return quake::loadDialect(bytes, kMdl2); },
     finishPackedPoses},
    {"MDL3 MDL4 MDL5", "mdl", loadMdl, finishPackedPoses},
    {"MDL7", "mdl", loadMdl7, finishPackedPoses}};

// Only files with Quake's header have its flags.
Look look(const Model& model) {
  const uint32_t flags = model.details.flags.value_or(0);
  Look look{.paletteName = "Quake's",
            .offersOverlay = true,
            .spinDegreesPerSecond = (flags & quake::kSpins) ? 100.0F : 0};
  if (flags & quake::kHoley) look.inks[255].alpha = 0;
  return look;
}

ClipList clips(const Model& model) {
  return clipsByName(model).list;
}

void search(Builder& builder) {
  quake::findPalette(builder);
  findStoredSkins(builder);
  quake::findReplacementSkins(builder);
  quake::findClips(builder);
}

void build(Builder& builder) {
  builder.search();
  wantMissingSkins(builder);
  applyChoices(builder);
}

}  // namespace

extern const Game kGame{"gamestudio", "3D GameStudio", kFormats, quakePalette,
                        look,         clips,           build,    "quake-mdl"};
extern const GameFiles kFiles{.search = search, .add = addFile};
extern const GameChecks kChecks{.describeFlags = quake::describeOwnFlags};

}  // namespace mdl::gamestudio
