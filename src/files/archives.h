#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/reader.h"
#include "base/result.h"

// The kinds of archive that open. An error is the rest of a sentence about the file.
namespace mdl {

struct Extent {
  uint32_t offset = 0;
  uint32_t size = 0;
};

struct ArchiveEntry {
  std::string path;  // untrusted
  Extent extent;
};

struct ArchiveDirectory {
  std::vector<ArchiveEntry> entries;  // in the file's order, each wholly inside the archive
  uint32_t skipped = 0;               // entries that were not
};

// How much of a file's start tells every kind of archive. A tar's mark is in its first block.
inline constexpr uint64_t kArchiveProbeBytes = 512;

// A row of the table in archives.cpp. Lists of extensions are between spaces.
struct ArchiveFormat {
  std::string_view gameExtensions;  // A game lays an archive that is named so over its folder.
  std::string_view otherExtensions;
  bool (*probe)(Bytes start);
  // It can only be read from start to end, so the host unpacks all of it at once.
  bool isSequential = false;
  // An archive may be far larger than memory, so it is listed from two slices: its start, and then
  // its directory. Both functions are null for the kinds that the host lists.
  Result<Extent> (*findDirectory)(Bytes start, uint64_t archiveSize) = nullptr;
  Result<ArchiveDirectory> (*readDirectory)(Bytes directory, uint64_t archiveSize) = nullptr;
};

std::span<const ArchiveFormat> archiveFormats();

bool isArchiveName(std::string_view path);
bool isGameArchiveName(std::string_view path);

// Goes by a file's first kArchiveProbeBytes. Null if it is no archive.
const ArchiveFormat* archiveFormatOf(std::string_view path, Bytes start);

// The folder in which an archive's files appear. That of a game's archive is its own folder. Any
// other archive is a folder itself, since two downloads may well hold files of the same name.
std::string mountPoint(std::string_view archivePath, const ArchiveFormat& format);

}  // namespace mdl
