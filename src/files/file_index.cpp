#include "files/file_index.h"

#include "base/path.h"
#include "base/text.h"

namespace mdl {
namespace {

std::string key(std::string_view first, std::string_view second) {
  return join({first, std::string_view("\0", 1), second});
}

std::vector<FileId> startingWith(const std::map<std::string, FileId>& map,
                                 const std::string& prefix) {
  std::vector<FileId> ids;
  for (auto it = map.lower_bound(prefix); it != map.end() && it->first.starts_with(prefix); ++it) {
    ids.push_back(it->second);
  }
  return ids;
}

// A loose file overrides a VPK. Engines that read both other kinds load every PAK before any PK3.
int rankOf(std::string_view archive) {
  const std::string_view extension = path::extension(archive);
  return extension == "vpk" ? 0 : archive.empty() ? 1 : extension.starts_with("pk") ? 3 : 2;
}

bool overrides(std::string_view archive, std::string_view earlier) {
  const int lead = rankOf(archive) - rankOf(earlier);
  return lead != 0 ? lead > 0 : archive.empty() || path::naturallyBefore(earlier, archive);
}

// What a file takes its rank from: its archive, or else an overlay folder that it is in.
std::string layerOf(std::string_view path, std::string_view archive) {
  if (!archive.empty()) return path::normalise(archive);
  for (const std::string_view name : split(path::folder(path), "/")) {
    if (path::isOverlayFolder(name))
      return lowerCase(path.substr(0, name.data() + name.size() - path.data()));
  }
  return "";
}

}  // namespace

FileId FileIndex::add(std::string_view path, std::string_view archive, Listing listing) {
  const auto id = static_cast<FileId>(files_.size());
  files_.push_back({std::string(path), path::normalise(path), layerOf(path, archive),
                    listing == Listing::Model});
  if (listing == Listing::Hidden) return id;
  const File& file = files_.back();
  const std::optional<FileId> earlier = find(file.normalised);
  if (earlier && !overrides(file.archive, files_[*earlier].archive)) return id;
  byFolder_[key(path::folder(file.normalised), path::name(file.normalised))] = id;
  byStem_[key(path::stem(file.normalised), file.normalised)] = id;
  return id;
}

bool FileIndex::hide(FileId id) {
  const std::string& name = files_[id].normalised;
  if (find(name) != id) return false;
  byFolder_.erase(key(path::folder(name), path::name(name)));
  byStem_.erase(key(path::stem(name), name));
  return true;
}

bool FileIndex::isOverridden(FileId id) const {
  const FileId winner = find(files_[id].normalised).value_or(id);
  // On a disk that tells cases apart, "a.mdl" and "A.mdl" are two models.
  const bool differOnDisk = files_[winner].archive.empty() && files_[id].archive.empty() &&
                            files_[winner].path != files_[id].path;
  return winner != id && !differOnDisk;
}

std::optional<FileId> FileIndex::find(std::string_view path) const {
  const auto found = byFolder_.find(key(path::folder(path), path::name(path)));
  if (found == byFolder_.end()) return std::nullopt;
  return found->second;
}

std::vector<FileId> FileIndex::inFolder(std::string_view folder, std::string_view prefix) const {
  return startingWith(byFolder_, key(folder, prefix));
}

std::vector<FileId> FileIndex::withStem(std::string_view stem) const {
  return startingWith(byStem_, key(stem, ""));
}

}  // namespace mdl
