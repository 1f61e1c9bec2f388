#include "games/game.h"
#include "games/materials/wardrobe_search.h"
#include "games/quake3/md3.h"
#include "games/quake3/md3_kit.h"
#include "images/quake_palette.h"

namespace mdl::quake3 {
namespace {

using Text = std::string_view;

constexpr Format kFormats[] = {{"IDP3", "md3", loadMd3, finishMd3}};

// A coarse part goes with the others of its detail, where there are any.
std::optional<FileId> findPart(const FileIndex& index, Text path, Role role) {
  const PartName name(path);
  const auto own = index.find(join({path::folder(path), name.nameOf(role, true)}));
  return own ? own : index.find(join({path::folder(path), name.nameOf(role, false)}));
}

// A player is listed by his legs, and a weapon without its barrel.
bool isLimb(const FileIndex& index, Text path) {
  const PartName name(path);
  if (!hasExtension(path, "md3") || name.role == Role::Gun) return false;
  const auto main = index.find(
      join({path::folder(path), name.nameOf(name.isPlayers() ? Role::Legs : Role::Gun, false)}));
  return main && index.normalisedPath(*main) != path;
}

bool isCompanionName(Text path) {
  return isWardrobeFileName(path) || isAnimationCfgName(path);
}

void wantPlayer(CompanionSearch& search, const PartName& name) {
  std::vector<FileId> others;
  for (const Role role : {Role::Legs, Role::Torso, Role::Head}) {
    const std::optional<FileId> part = findPart(search.index, search.path, role);
    if (part && role != name.role) others.push_back(*part);
  }
  for (const char* ending : {"animation.cfg", "animation.cfg.txt"}) {
    const auto table = search.index.find(join({path::folder(search.path), name.start, ending}));
    if (!table) continue;
    search.markSettled(*table);
    if (others.empty()) break;
    search.want(*table, "bad-clip-file", [&search](UserFile& file) {
      return kitOf(search.model).takeAnimationCfg(search.model, file);
    });
    break;
  }
  for (const FileId part : others) wantModelFile(search, part);
}

void findCompanions(CompanionSearch& search) {
  const PartName name(search.path);
  // An engine's limits are for each file by itself.
  if (search.wantsReplacements && name.isPlayers()) wantPlayer(search, name);
  if (search.wantsReplacements && name.role == Role::Gun) {
    if (const auto barrel = findPart(search.index, search.path, Role::Barrel))
      wantModelFile(search, *barrel);
  }
  thenDress(search);
}

}  // namespace

extern const Game kGame{"quake3",     "Quake III",          kFormats,
                        quakePalette, lookOfNamedMaterials, nullptr};

extern const GameFiles kFiles{.modelFolders = "models",
                              .baseFolders = "baseq3 baseoa",
                              .sharedNames = "lower.md3 upper.md3 head.md3",
                              .findCompanions = findCompanions,
                              .isLimb = isLimb,
                              .isCompanionName = isCompanionName};

}  // namespace mdl::quake3
