#include "companions/skin_lookup.h"

#include <algorithm>

#include "base/path.h"
#include "base/text.h"
#include "files/file_names.h"

namespace mdl {
namespace {

using Text = std::string_view;

// How many folder names two paths share, counting back from the file.
int sharedFolders(Text a, Text b) {
  std::vector<Text> left = split(path::folder(a), "/");
  std::vector<Text> right = split(path::folder(b), "/");
  return static_cast<int>(
      std::mismatch(left.rbegin(), left.rend(), right.rbegin(), right.rend()).first -
      left.rbegin());
}

bool holdsModels(const FileIndex& index, Text folder, SearchLimit& limit) {
  const std::vector<FileId> files = index.inFolder(folder);
  limit.spend(files.size(), "");
  return std::any_of(files.begin(), files.end(), [&](FileId id) { return index.isModel(id); });
}

bool isModelTree(Text folder) {
  return isOneOf(folder, "models players");
}

// Whether a file is in the folder that a stored path names. Whatever comes before "models" in that
// path is only its author's disk.
bool isInStoredFolder(Text stored, Text modelPath, Text file) {
  const std::vector<Text> folders = split(path::folder(stored), "/");
  const auto tree = std::find_if(folders.rbegin(), folders.rend(), isModelTree);
  const int shared = sharedFolders(stored, file);
  // "medium/skin.pcx" fits every folder of that name, and none better than the model's own.
  if (tree == folders.rend() && shared <= sharedFolders(stored, modelPath)) return false;
  return shared >= std::max<ptrdiff_t>(tree - folders.rbegin(), 1);
}

// Whether an image lies where only another model would keep its skin.
bool isAnothersPlace(const FileIndex& index, Text modelPath, Text file, SearchLimit& limit) {
  if (holdsModels(index, path::folder(file), limit)) return true;
  const std::vector<Text> folders = split(path::folder(file), "/");
  return std::any_of(folders.begin(), folders.end(), isModelTree) &&
         !file.starts_with(path::folder(modelPath));
}

// Anywhere among the files, preferring the folder that the stored path names, then the nearest.
std::optional<FoundSkin> findSkinAnywhere(const FileIndex& index, Text modelPath, Text stored,
                                          Text stem, SearchLimit& limit) {
  const bool isCommonName = isCommonSkinName(stem) || stem == "weapon";
  std::optional<FileId> best;
  std::pair<int, size_t> bestScore;
  bool isAmbiguous = false;
  for (const FileId id : index.withStem(stem)) {
    const std::string& candidate = index.normalisedPath(id);
    if (!limit.spend(1, candidate)) break;
    if (!isImageName(candidate)) continue;
    const bool isNamed = isInStoredFolder(stored, modelPath, candidate);
    if (!isNamed && isCommonName && isAnothersPlace(index, modelPath, candidate, limit)) continue;
    isAmbiguous |= best && path::folder(index.normalisedPath(*best)) != path::folder(candidate);
    const std::pair score(sharedFolders(stored, candidate),
                          path::sharedStart(modelPath, candidate));
    if (best && score <= bestScore) continue;
    best = id;
    bestScore = score;
  }
  if (!best) return std::nullopt;
  const std::string& found = index.normalisedPath(*best);
  return FoundSkin{
      *best, !isInStoredFolder(stored, modelPath, found) &&
                 (isCommonName || isAmbiguous || isAnothersPlace(index, modelPath, found, limit))};
}

}  // namespace

bool isCommonSkinName(Text stem) {
  return isOneOf(stem, "pain base") || stem.starts_with("skin");
}

bool isCommonSkinElsewhere(Text modelPath, Text storedName) {
  const std::string stored = path::normalise(trim(storedName));
  return isCommonSkinName(skinStem(storedName)) && !path::folder(stored).empty() &&
         sharedFolders(stored, modelPath) == 0;
}

std::optional<FileId> findImage(const FileIndex& index, Text folder, Text stem) {
  for (const Text extension : split(imageExtensions(), " ")) {
    if (const auto found = index.find(join({folder, stem, ".", extension}))) return found;
  }
  return std::nullopt;
}

std::optional<FoundSkin> findStoredSkin(const FileIndex& index, Text modelPath, Text storedName,
                                        bool looksBeside, SearchLimit& limit) {
  const std::string stem = skinStem(storedName);
  if (stem.empty()) return std::nullopt;
  const std::string stored = path::normalise(trim(storedName));
  const std::vector<Text> folders = path::foldersAbove(modelPath);
  constexpr size_t kSpellings = 8;  // as stored, and with each image extension
  if (!limit.spend(folders.size() * kSpellings, modelPath)) return std::nullopt;

  std::vector<std::string> exactPaths{path::normalise(join({folders[0], storedName}))};
  for (const Text folder : folders) exactPaths.push_back(join({folder, stored}));
  // A bare name means the model's own folder, before the same name in any folder above.
  exactPaths.resize(path::folder(stored).empty() ? 2 : exactPaths.size());
  if (looksBeside) exactPaths.push_back(join({folders[0], path::name(stored)}));
  for (const std::string& exact : exactPaths) {
    if (const auto found = index.find(exact); found && isImageName(exact)) return FoundSkin{*found};
  }
  for (const std::string& exact : exactPaths) {
    if (const auto found = findImage(index, path::folder(exact), stem)) return FoundSkin{*found};
  }
  return findSkinAnywhere(index, modelPath, stored, stem, limit);
}

std::optional<FileId> findUnreadSkin(const FileIndex& index, Text modelPath, Text storedName,
                                     SearchLimit& limit) {
  const std::string stored = path::normalise(trim(storedName));
  for (const FileId id : index.withStem(skinStem(storedName))) {
    const std::string& candidate = index.normalisedPath(id);
    if (!limit.spend(1, candidate)) break;
    const bool isInPlace = path::folder(candidate) == path::folder(modelPath) ||
                           isInStoredFolder(stored, modelPath, candidate);
    if (isInPlace && hasExtension(candidate, kUnreadImageExtensions)) return id;
  }
  return std::nullopt;
}

}  // namespace mdl
