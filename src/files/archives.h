#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/reader.h"
#include "base/result.h"

// The kinds of archive that open. An error is the rest of a sentence about the file.
namespace mdl {

struct Extent {
  uint64_t offset = 0;
  uint64_t size = 0;

  bool fits(uint64_t fileSize) const { return offset <= fileSize && size <= fileSize - offset; }
};

struct ArchiveEntry {
  std::string path{};  // untrusted
  Extent extent{};
  std::optional<int> part{};  // the part of a set that `extent` is in, if not the archive itself
  Extent preload{};           // bytes of the archive itself, which come before those of `extent`
};

struct ArchiveDirectory {
  // Adds an entry under a path as the archive stores it, or skips it. Fails past a limit.
  Failure add(std::string_view storedPath, ArchiveEntry entry, uint64_t archiveSize);

  std::vector<ArchiveEntry> entries;  // in the file's order
  uint32_t skipped = 0;               // entries that would lie beyond the archive's own end
  bool goesOn = false;  // It is longer than the bytes that were given, so nothing is listed yet.
};

// What the readers of directories share.
Diagnostic endsInDirectory(uint64_t archiveSize);
Diagnostic directoryTooLarge();
// The text before the next zero byte, which is skipped too. If there is none, the reader fails.
std::string_view zeroEnded(Reader& file);

// How much of a file's start tells every kind of archive. A tar's mark is in its first block.
inline constexpr uint64_t kArchiveProbeBytes = 512;

// A row of the table in archives.cpp. Lists of extensions are between spaces.
struct ArchiveFormat {
  std::string_view gameExtensions{};  // A game lays an archive that is named so over its folder.
  std::string_view otherExtensions;
  bool (*probe)(Bytes start);
  // It can only be read from start to end, so the host unpacks all of it at once.
  bool isSequential = false;
  // An archive may be far larger than memory, so it is listed from two slices: its start, and then
  // its directory. Both functions are null for the kinds that the host lists.
  Result<Extent> (*findDirectory)(Bytes start, uint64_t archiveSize) = nullptr;
  Result<ArchiveDirectory> (*readDirectory)(Bytes directory, uint64_t archiveSize) = nullptr;
  // Its files are sorted by their names alone, which spares thousands of reads in a game's set.
  bool hasPlainNames = false;
  // It is only a wrapping of LZMA, around a GMA.
  bool isWrapping = false;
};

std::span<const ArchiveFormat> archiveFormats();

bool isArchiveName(std::string_view path);
bool isGameArchiveName(std::string_view path);

// A download server keeps "a.mdl" as "a.mdl.bz2". This gives the path that such a file stands for,
// and any other path as it is. A ".tar.bz2" is an archive instead.
std::string_view withoutBz2(std::string_view path);

// Goes by a file's first kArchiveProbeBytes. Null if it is no archive.
const ArchiveFormat* archiveFormatOf(std::string_view path, Bytes start);

// The folder in which an archive's files appear. That of a game's archive is its own folder. Any
// other archive is a folder itself, since two downloads may well hold files of the same name.
std::string mountPoint(std::string_view archivePath, const ArchiveFormat& format);

}  // namespace mdl
