#include "files/file_names.h"
#include "formats/game.h"
#include "games/quake/replacements.h"
#include "games/quake3/md3.h"
#include "games/quake3/md3_build.h"
#include "images/quake_palette.h"

namespace mdl::quake3 {
namespace {

constexpr Format kFormats[] = {{"IDP3", "md3", loadMd3, finishMd3}};

// A player is listed by his legs, and a weapon without its barrel.
bool isLimb(const FileIndex& index, std::string_view path, const PartName& name) {
  const auto main = index.find(
      join({path::folder(path), name.nameOf(name.isPlayers() ? Role::Legs : Role::Gun, false)}));
  return name.role != Role::Gun && main && index.normalisedPath(*main) != path;
}

ModelRole roleOf(const FileIndex& index, std::string_view path) {
  if (!hasExtension(path, "md3")) return ModelRole::Model;
  const PartName name(path);
  if (isLimb(index, path, name)) return ModelRole::Limb;
  if (name.isPlayers()) return ModelRole::Model;
  if (!name.detail.empty() || name.start.ends_with("_flash") || name.start.ends_with("_hand"))
    return ModelRole::Extra;
  return isInWeaponsFolder(path) ? ModelRole::Weapon : ModelRole::MaybeWeapon;
}

bool isCompanionName(std::string_view path) {
  return isMaterialFileName(path) || isAnimationCfgName(path);
}

}  // namespace

extern const Game kGame{"quake3", "Quake III", kFormats, quakePalette, quake::lookOfReplacement,
                        clipsOf,  build};

extern const GameFiles kFiles{.modelFolders = "models",
                              .innerFolders = "models/players",
                              .rootFiles = "modeldef*",
                              .baseFolders = "baseq3 baseoa",
                              .sharedNames = "lower.md3 upper.md3 head.md3",
                              .roleOf = roleOf,
                              .isCompanionName = isCompanionName};

}  // namespace mdl::quake3
