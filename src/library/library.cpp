#include "library/library.h"

#include <algorithm>

#include "base/path.h"
#include "base/sort.h"
#include "games/games.h"

namespace mdl {
namespace {

bool isAccessory(const FileIndex& index, std::string_view path) {
  return std::any_of(allGameFiles().begin(), allGameFiles().end(), [&](const GameFiles* files) {
    return files->isAccessory && files->isAccessory(index, path);
  });
}

}  // namespace

FileId Library::add(File file, FileIndex::Listing listing) {
  files_.push_back(std::move(file));
  return index_.add(files_.back().path, files_.back().archive, listing);
}

Slice within(const Slice& slice, uint64_t offset, uint64_t length) {
  const uint64_t start = std::min(slice.start + offset, slice.end);
  return {slice.source, start, std::min(start + length, slice.end)};
}

std::vector<FileId> listModels(const FileIndex& index, std::vector<FileId> models) {
  std::erase_if(models, [&](FileId id) { return index.isOverridden(id); });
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
  for (const FileId id : models) {
    if (!("/" + lowerCase(index.path(id))).ends_with(ending)) continue;
    if (!shortest || index.path(id).size() < index.path(*shortest).size()) shortest = id;
  }
  return shortest;
}

}  // namespace mdl
