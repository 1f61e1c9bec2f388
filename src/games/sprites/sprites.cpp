#include "games/common/packed_poses.h"
#include "games/game.h"
#include "games/materials/image_lookup.h"
#include "games/quake/quake.h"
#include "games/sprites/spr.h"
#include "games/sprites/sprite_kit.h"
#include "images/quake_palette.h"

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

void wantImage(CompanionSearch& search, FileId file, std::vector<uint32_t> poses) {
  search.want(file, kBadSkinFile, [&search, poses = std::move(poses)](UserFile& content) {
    return sprite(search.model).place(search.model, content, poses);
  });
}

void findCompanions(CompanionSearch& search) {
  quake::wantPalette(search);
  ImageLookup lookup(search.index, search.path);
  const std::vector<std::string>& names = sprite(search.model).names;
  std::vector<std::optional<FileId>> files(search.model.poseCount());
  for (size_t i = 0; i < names.size(); ++i) {
    if (const std::optional<FoundSkin> found = lookup.find(names[i])) files[i] = found->file;
  }
  for (const FileId id :
       search.index.inFolder(path::folder(search.path), join({path::name(search.path), "_"}))) {
    const std::string& name = search.index.normalisedPath(id);
    const std::optional<uint32_t> pose = replacedPose(search.model, name);
    search.markSettled(id);
    if (pose && search.wantsReplacements)
      files[*pose] = findImage(search.index, path::folder(name), path::stem(name));
  }
  for (uint32_t first = 0; first < files.size(); ++first) {
    const std::optional<FileId> file = files[first];
    std::vector<uint32_t> poses;
    for (uint32_t pose = first; file && pose < files.size(); ++pose) {
      if (files[pose] != file) continue;
      poses.push_back(pose);
      files[pose].reset();
    }
    if (file) wantImage(search, *file, std::move(poses));
  }
}

}  // namespace

extern const Game kGame{"sprites", "Sprites", kFormats, quakePalette, look, nullptr};

extern const GameFiles kFiles{.modelFolders = "sprites", .findCompanions = findCompanions};

}  // namespace mdl::sprites
