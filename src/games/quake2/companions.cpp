#include <algorithm>
#include <memory>

#include "base/encoding.h"
#include "base/path.h"
#include "companions/shared_rules.h"
#include "companions/skin_lookup.h"
#include "games/game.h"
#include "games/quake2/player.h"

namespace mdl::quake2 {
namespace {

using Text = std::string_view;

// Each possible skin has to be read to learn its size, so a folder of textures is only sampled.
constexpr size_t kMostGuesses = 24;
constexpr size_t kMostPlayerSkins = 512;

bool isAccessory(const FileIndex& index, Text path) {
  return isWeaponName(path) && index.find(join({path::folder(path), "tris.md2"}));
}

// Whether the model is the body or a weapon in a player's folder.
bool isInPlayerFolder(const FileIndex& index, Text modelPath) {
  const Text folder = path::folder(modelPath);
  if (path::name(modelPath) != "tris.md2" && !isAccessory(index, modelPath)) return false;
  if (join({"/", path::parent(folder)}).ends_with("/players/")) return true;
  const std::vector<FileId> files = index.inFolder(folder);
  return std::any_of(files.begin(), files.end(), [&](FileId id) {
    const std::string& name = index.normalisedPath(id);
    return isPortraitName(name) || (isWeaponName(name) && index.isModel(id));
  });
}

// An image beside the model that is named like it, or is called "skin".
std::optional<FileId> findNamesakeSkin(const FileIndex& index, Text modelPath) {
  const Text folder = path::folder(modelPath);
  const std::optional<FileId> namesake = findImage(index, folder, path::stem(modelPath));
  return namesake ? namesake : findImage(index, folder, "skin");
}

// The images beside the model that could be skins: no portraits, and no weapon's skin for a body.
std::vector<FileId> findLooseSkins(const FileIndex& index, Text modelPath) {
  std::vector<FileId> files = index.inFolder(path::folder(modelPath));
  const bool isWeapon = isWeaponName(modelPath);
  const bool isPlayers = isInPlayerFolder(index, modelPath);
  std::erase_if(files, [&](FileId id) {
    const std::string& name = index.normalisedPath(id);
    const bool isForOtherPart = isWeaponName(name) ? !isWeapon : isWeapon && isPlayers;
    return !isImageName(name) || isPortraitName(name) || isForOtherPart ||
           contains(path::name(name), ".mdl_") || contains(path::name(name), ".md2_");
  });
  return files;
}

// An image beside a model is surely its own only if the model asks for no other, and is alone
// there.
bool isDoubtful(const CompanionSearch& search) {
  const std::vector<FileId> files = search.index.inFolder(path::folder(search.path));
  return search.model.namesImages() || std::any_of(files.begin(), files.end(), [&](FileId id) {
           return search.index.isModel(id) && search.index.normalisedPath(id) != search.path;
         });
}

struct PossibleSkin {
  FileId file;
  std::string path;
  Image image;
};

// The header's size is the best evidence, then its shape. A player's skins may be redrawn larger.
void keepLikeliest(std::vector<PossibleSkin>& skins, const FileDetails& details, bool isPlayer) {
  const auto likelihood = [&](const Image& image) {
    if (uint64_t{image.width} * details.skinHeight != uint64_t{image.height} * details.skinWidth)
      return 0;
    return image.width == details.skinWidth || isPlayer ? 2 : 1;
  };
  int best = 0;
  for (const PossibleSkin& skin : skins) best = std::max(best, likelihood(skin.image));
  std::erase_if(skins, [&](const PossibleSkin& skin) { return likelihood(skin.image) < best; });
}

void wearLikeliest(CompanionSearch& search, std::vector<PossibleSkin>& skins, bool isPlayer) {
  Model& model = search.model;
  keepLikeliest(skins, model.details, isPlayer);
  if (skins.empty()) return;
  if (isPlayer) {
    model.skins.clear();
    model.materials.clear();
  } else {
    if (model.namesImages()) skins.resize(1);
    const bool isNamesake =
        lowerCase(path::name(skins[0].path)).starts_with(path::stem(search.path));
    if (model.namesImages() || (!isNamesake && isDoubtful(search)))
      announceGuess(model, 0, skins[0].path);
  }
  for (int i = 0; i < std::ssize(skins); ++i) {
    placeImage(model, {i}, skins[i].path, std::move(skins[i].image));
    search.markUsed(skins[i].file);
  }
}

void considerLooseSkins(CompanionSearch& search, std::vector<FileId> files, bool isPlayer) {
  // Those named after the model ("faerie2.bmp") must not be lost among many others.
  std::stable_partition(files.begin(), files.end(), [&](FileId id) {
    return path::name(search.index.normalisedPath(id)).starts_with(path::stem(search.path));
  });
  files.resize(std::min(files.size(), isPlayer ? kMostPlayerSkins : kMostGuesses));
  const auto skins = std::make_shared<std::vector<PossibleSkin>>();
  for (const FileId id : files) {
    search.consider(id, kBadSkinFile, [&search, skins, id](UserFile& file) -> Failure {
      Result<Image> image = readImage(search.model, file);
      if (!image) return image.error();
      skins->push_back({id, std::string(file.path), std::move(*image)});
      return {};
    });
  }
  search.finish = [&search, skins, isPlayer] { wearLikeliest(search, *skins, isPlayer); };
}

void findWeaponAndPortraits(CompanionSearch& search) {
  const FileIndex& index = search.index;
  const Text folder = path::folder(search.path);
  for (const FileId id : index.inFolder(folder)) {
    const std::string& name = index.normalisedPath(id);
    if (isPortraitName(name) || isWeaponName(name)) search.markSettled(id);
    // One portrait is kept, since it may be all that shows this to be a player.
    if (isPortraitName(name) && search.used().empty()) search.markUsed(id);
    if (!search.attachment && isWeaponName(name) && index.isModel(id)) search.attachment = id;
  }
  if (const auto weapon = index.find(join({folder, "weapon.md2"}))) search.attachment = weapon;
}

void findSkins(CompanionSearch& search, bool isPlayer) {
  const std::vector<FileId> loose = findLooseSkins(search.index, search.path);
  // A player's stored skin names mean nothing: the game offers every skin in the folder.
  if (isPlayer && !loose.empty()) return considerLooseSkins(search, loose, true);
  if (wantStoredSkins(search) || hasReplacementSkin(search)) return;
  if (const auto file = findNamesakeSkin(search.index, search.path)) {
    const bool isNamesake =
        path::stem(search.index.normalisedPath(*file)) == path::stem(search.path);
    return wantSkin(search, *file, {}, !isNamesake && isDoubtful(search));
  }
  considerLooseSkins(search, loose, false);
}

void findCompanions(CompanionSearch& search) {
  const bool isPlayers = isInPlayerFolder(search.index, search.path);
  const bool isPlayer = isPlayers && !isWeaponName(search.path);
  if (isPlayers && search.model.poseCount() >= kWeaponFrames)
    search.model.clips = playerClips(search.model);
  if (isPlayer) findWeaponAndPortraits(search);
  findSkins(search, isPlayer);
  wantReplacementSkins(search);
  wantClipFile(search);
}

}  // namespace

extern const GameFiles kFiles{.modelFolders = "models players",
                              .baseFolders = "baseq2",
                              .tellingFolders = "players",
                              .sharedNames = "tris",
                              .findCompanions = findCompanions,
                              .isAccessory = isAccessory};

}  // namespace mdl::quake2
