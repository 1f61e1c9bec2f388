#include "files/lookup.h"

#include <algorithm>

#include "base/path.h"
#include "base/text.h"
#include "files/file_names.h"

namespace mdl {
namespace {

using Text = std::string_view;

// The model's folder, then each one above it, ending with the top (""). A ZIP's names can be
// thousands of folders deep, and no mod is.
std::vector<Text> foldersAbove(Text modelPath) {
  std::vector<Text> folders{path::folder(modelPath)};
  constexpr size_t kMostLevels = 32;
  while (!folders.back().empty())
    folders.push_back(folders.size() < kMostLevels ? path::parent(folders.back()) : "");
  return folders;
}

std::optional<FileId> findImage(const FileIndex& index, Text folder, Text stem) {
  for (const Text extension : split(kImageExtensions, " ")) {
    if (const auto found = index.find(join({folder, stem, ".", extension}))) return found;
  }
  return std::nullopt;
}

// How many folder names two paths share, counting back from the file.
int sharedFolders(Text a, Text b) {
  std::vector<Text> left = split(path::folder(a), "/");
  std::vector<Text> right = split(path::folder(b), "/");
  return static_cast<int>(
      std::mismatch(left.rbegin(), left.rend(), right.rbegin(), right.rend()).first -
      left.rbegin());
}

size_t sharedStart(Text a, Text b) {
  return std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
}

bool holdsModels(const FileIndex& index, Text folder, Patience& patience) {
  const std::vector<FileId> files = index.inFolder(folder);
  patience.spend(files.size(), "");
  return std::any_of(files.begin(), files.end(),
                     [&](FileId id) { return isModelName(index.path(id)); });
}

// Anywhere among the files, preferring the folder that the stored path names, then the nearest.
std::optional<FileId> findSkinAnywhere(const FileIndex& index, Text modelPath, Text stored,
                                       Text stem, Patience& patience) {
  // Nearly every Quake II model has these, so another model's is no evidence.
  const bool isCommonName = isOneOf(stem, "skin pain weapon base") || stem.starts_with("skin");
  std::optional<FileId> best;
  std::pair<int, size_t> bestScore;
  for (const FileId id : index.withStem(stem)) {
    const std::string& candidate = index.normalisedPath(id);
    if (!patience.spend(1, candidate)) break;
    if (!isImageName(candidate)) continue;
    const std::pair score(sharedFolders(stored, candidate), sharedStart(modelPath, candidate));
    if (best && score <= bestScore) continue;
    if (score.first == 0 && isCommonName && holdsModels(index, path::folder(candidate), patience))
      continue;
    best = id;
    bestScore = score;
  }
  return best;
}

}  // namespace

std::optional<FileId> findStoredSkin(const FileIndex& index, Text modelPath, Text storedName,
                                     Patience& patience) {
  const std::string stem = skinStem(storedName);
  if (stem.empty()) return std::nullopt;
  const std::string stored = path::normalise(trim(storedName));
  const std::vector<Text> folders = foldersAbove(modelPath);
  constexpr size_t kSpellings = 8;  // as stored, and with each image extension
  if (!patience.spend(folders.size() * kSpellings, modelPath)) return std::nullopt;

  std::vector<std::string> exactPaths{path::normalise(join({folders[0], storedName}))};
  for (const Text folder : folders) exactPaths.push_back(join({folder, stored}));
  // A bare name means the model's own folder, before the same name in any folder above.
  exactPaths.resize(path::folder(stored).empty() ? 2 : exactPaths.size());
  exactPaths.push_back(join({folders[0], path::name(stored)}));
  for (const std::string& exact : exactPaths) {
    if (const auto found = index.find(exact); found && isImageName(exact)) return found;
  }
  for (const std::string& exact : exactPaths) {
    if (const auto found = findImage(index, path::folder(exact), stem)) return found;
  }
  return findSkinAnywhere(index, modelPath, stored, stem, patience);
}

std::optional<FileId> findNamesakeSkin(const FileIndex& index, Text modelPath) {
  const Text folder = path::folder(modelPath);
  const std::optional<FileId> namesake = findImage(index, folder, path::stem(modelPath));
  return namesake ? namesake : findImage(index, folder, "skin");
}

std::vector<FileId> findLooseSkins(const FileIndex& index, Text modelPath) {
  std::vector<FileId> files = index.inFolder(path::folder(modelPath));
  const bool isWeapon = isWeaponName(modelPath);
  const bool isPlayers = isInPlayerFolder(index, modelPath);
  std::erase_if(files, [&](FileId id) {
    const std::string& name = index.normalisedPath(id);
    const bool isForOtherPart = isWeaponName(name) ? !isWeapon : isWeapon && isPlayers;
    return !isImageName(name) || isPortraitName(name) || isForOtherPart ||
           contains(path::name(name), ".mdl_");
  });
  return files;
}

bool isInPlayerFolder(const FileIndex& index, Text modelPath) {
  const Text folder = path::folder(modelPath);
  const bool isBody = path::name(modelPath) == "tris.md2";
  if (!isBody && !(isWeaponName(modelPath) && index.find(join({folder, "tris.md2"})))) return false;
  if (join({"/", path::parent(folder)}).ends_with("/players/")) return true;
  const std::vector<FileId> files = index.inFolder(folder);
  return std::any_of(files.begin(), files.end(), [&](FileId id) {
    const std::string& name = index.normalisedPath(id);
    return isPortraitName(name) || (isWeaponName(name) && isModelName(name));
  });
}

std::optional<FileId> findPalette(const FileIndex& index, Text modelPath) {
  const std::vector<Text> folders = foldersAbove(modelPath);
  if (const auto own = index.find(join({folders[0], path::stem(modelPath), ".pal"}))) return own;
  for (const Text folder : folders) {
    for (const char* name : {"gfx/palette.lmp", "palette.lmp", "palette.pal", "palette.pcx"}) {
      if (const auto found = index.find(join({folder, name}))) return found;
    }
  }
  for (const FileId id : index.inFolder(folders[0])) {
    if (hasExtension(index.path(id), "pal")) return id;
  }
  for (const Text folder : folders) {
    for (const char* baseGame : {"id1/", "data1/"}) {
      if (const auto found = index.find(join({folder, baseGame, "gfx/palette.lmp"}))) return found;
    }
  }
  return std::nullopt;
}

std::optional<FileId> findClipFile(const FileIndex& index, Text modelPath) {
  for (const char* ending : {".framegroups", ".framegroups.txt"}) {
    if (const auto found = index.find(join({modelPath, ending}))) return found;
  }
  std::optional<FileId> nearest;
  for (const char* prefix : {"", "m_", "mon_", "monster_"}) {
    for (const FileId id : index.withStem(join({prefix, path::stem(modelPath)}))) {
      if (!hasExtension(index.path(id), "qc")) continue;
      const size_t shared = sharedStart(modelPath, index.normalisedPath(id));
      if (!nearest || shared > sharedStart(modelPath, index.normalisedPath(*nearest))) nearest = id;
    }
  }
  return nearest;
}

}  // namespace mdl
