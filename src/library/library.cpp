#include "library/library.h"

#include <algorithm>

#include "base/path.h"
#include "base/sort.h"
#include "games/games.h"
#include "games/load_model.h"

namespace mdl {
namespace {

bool isAccessory(const FileIndex& index, std::string_view path) {
  return std::any_of(allGameFiles().begin(), allGameFiles().end(), [&](const GameFiles* files) {
    return files->isAccessory && files->isAccessory(index, path);
  });
}

bool isLimb(const FileIndex& index, FileId id) {
  return std::any_of(allGameFiles().begin(), allGameFiles().end(), [&](const GameFiles* files) {
    return files->isLimb && files->isLimb(index, index.normalisedPath(id));
  });
}

}  // namespace

void Library::makeRoomFor(size_t more) {
  if (files_.size() + more <= files_.capacity()) return;
  // It at least doubles, or many small archives would each move every file.
  files_.reserve(files_.size() + std::max(more, files_.size()));
  index_.reserve(files_.capacity());
}

FileId Library::add(File file, FileIndex::Listing listing) {
  files_.push_back(std::move(file));
  return index_.add(files_.back().path, files_.back().archive, listing);
}

Slice within(const Slice& slice, uint64_t offset, uint64_t length) {
  const uint64_t start = std::min(slice.start + offset, slice.end);
  return {slice.source, start, std::min(start + length, slice.end)};
}

std::vector<FileId> listModels(const FileIndex& index, std::vector<FileId> models) {
  std::erase_if(models, [&](FileId id) { return index.isOverridden(id) || isLimb(index, id); });
  std::vector<uint8_t> isHeld(index.size());
  for (const FileId id : models) isHeld[id] = isAccessory(index, index.normalisedPath(id)) ? 1 : 0;
  sortInPlace(models, [&](FileId a, FileId b) {
    const std::string& left = index.normalisedPath(a);
    const std::string& right = index.normalisedPath(b);
    if (path::folder(left) != path::folder(right))
      return path::naturallyBefore(path::folder(left), path::folder(right));
    if (isHeld[a] != isHeld[b]) return isHeld[a] < isHeld[b];
    return left == right ? a < b : path::naturallyBefore(left, right);
  });
  return models;
}

std::optional<FileId> findEntry(const FileIndex& index, const std::vector<FileId>& models,
                                std::string_view entry) {
  std::string ending = "/" + lowerCase(entry);
  std::replace(ending.begin(), ending.end(), '\\', '/');
  std::optional<FileId> shortest;
  const auto consider = [&](FileId id) {
    if (!("/" + lowerCase(index.path(id))).ends_with(ending)) return;
    if (!shortest || index.path(id).size() < index.path(*shortest).size()) shortest = id;
  };
  std::for_each(models.begin(), models.end(), consider);
  if (shortest) return shortest;
  // A limb or an animation is in no list, and can be asked for all the same.
  for (const FileId id : index.withStem(path::stem(ending))) {
    if (isLimb(index, id) || (!index.isModel(id) && isModelName(index.path(id)))) consider(id);
  }
  return shortest;
}

std::vector<FileId> rivalsOf(const FileIndex& index, FileId model) {
  // Quake II's re-release keeps its replacements in a folder below.
  const std::string& own = index.normalisedPath(model);
  const auto homeOf = [](std::string_view path) {
    const std::string_view folder = path::folder(path);
    const bool isBelow = hasExtension(path, "md5mesh") && join({"/", folder}).ends_with("/md5/");
    return isBelow ? path::parent(folder) : folder;
  };
  std::vector<FileId> rivals;
  for (const char* extension : {"mdl", "md2", "md3", "md5mesh"}) {
    for (const char* below : {"", "md5/"}) {
      const std::string name = join({homeOf(own), below, path::stem(own), ".", extension});
      const std::optional<FileId> found = index.find(name);
      if (found && index.isModel(*found) && homeOf(name) == homeOf(own)) rivals.push_back(*found);
    }
  }
  const bool hasOwn = std::find(rivals.begin(), rivals.end(), model) != rivals.end();
  const bool hasReplacement =
      !rivals.empty() && !hasExtension(index.path(rivals.back()), "mdl md2");
  return hasOwn && hasReplacement && rivals.size() > 1 ? rivals : std::vector<FileId>();
}

}  // namespace mdl
