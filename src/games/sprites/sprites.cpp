#include "formats/game.h"
#include "games/sprites/spr.h"
#include "games/sprites/sprite_build.h"
#include "images/quake_palette.h"
#include "meshes/packed_poses.h"

namespace mdl::sprites {
namespace {

constexpr Format kFormats[] = {{"IDSP", "spr spr32", loadSpr, measurePoses},
                               {"IDS2", "sp2", loadSp2, measurePoses}};

// The loader has said which way it faces, and what ground it needs.
Look look(const Model& model) {
  Look look = model.look;
  look.paletteName = "Quake's";
  look.inks[255].alpha = 0;
  look.blendsPoses = look.padsIslands = false;
  look.trueColourFilter = Filter::Nearest;
  look.skinHeadings = {"Images", "Images"};
  look.lightName = nullptr;
  return look;
}

}  // namespace

extern const Game kGame{"sprites", "Sprites", kFormats, quakePalette, look, clipsOf, build};

extern const GameFiles kFiles{.modelFolders = "sprites", .innerFolders = "models/sprites"};

}  // namespace mdl::sprites
