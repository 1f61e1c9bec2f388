#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace mdl {

using FileId = uint32_t;

// The names of the files that a user gave, arranged as a game would see them. It holds no content,
// and a look-up can only ever answer with one of these files, whatever path a model asks for.
// Look-ups take normalised paths, and skip files that another overrides.
class FileIndex {
 public:
  // A hidden file has a number and a path, and no look-up finds it.
  enum class Listing : uint8_t { Companion, Model, Hidden };

  // Ids count up from 0. `archive` is the path of the archive that holds the file, if one does.
  // Of two files with one path, an archive's beats a loose one and a later archive's an earlier
  // one's, but any other beats a VPK's. Within an archive the first wins, and among loose files the
  // last.
  FileId add(std::string_view path, std::string_view archive = "",
             Listing listing = Listing::Companion);

  void reserve(size_t count) { files_.reserve(count); }
  size_t size() const { return files_.size(); }
  const std::string& path(FileId id) const { return files_[id].path; }
  const std::string& normalisedPath(FileId id) const { return files_[id].normalised; }
  bool isModel(FileId id) const { return files_[id].isModel; }
  bool isOverridden(FileId id) const;
  // Takes a file out of every look-up. Says whether it was in them.
  bool hide(FileId id);

  std::optional<FileId> find(std::string_view path) const;
  // The files directly in `folder` whose names start with `prefix`, by name.
  std::vector<FileId> inFolder(std::string_view folder, std::string_view prefix = "") const;
  // Every file with this name, whatever its folder and extension.
  std::vector<FileId> withStem(std::string_view stem) const;

 private:
  struct File {
    std::string path;
    std::string normalised;
    std::string archive;
    bool isModel;
  };

  std::vector<File> files_;
  // Keys have two parts, so that one range of a map is one folder or one stem.
  std::map<std::string, FileId> byFolder_;
  std::map<std::string, FileId> byStem_;
};

}  // namespace mdl
