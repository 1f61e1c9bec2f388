#pragma once

#include <map>

#include "files/archives.h"
#include "files/files.h"

namespace mdl {

// Finds the bytes of an archive's entries: in the archive, in another part of its set, or in both.
class ArchiveParts {
 public:
  // `parts` are those of the set that are there, by number.
  ArchiveParts(std::string archivePath, Slice archive, const std::map<int, Slice>& parts);

  // Empty if the entry's part is missing or too short.
  std::optional<Slice> sliceOf(const ArchiveEntry& entry);

  // What sliceOf() could not find, in messages that name the files.
  std::vector<Diagnostic> problems() const;

 private:
  struct Part {
    Slice slice{};  // It has no source if the part is missing.
    uint64_t size = 0;
    uint32_t lostFiles = 0;
  };

  std::string archivePath_;
  Slice archive_;
  std::map<int, Part> parts_;
};

}  // namespace mdl
