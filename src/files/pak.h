#pragma once

#include <string>
#include <vector>

#include "base/reader.h"
#include "base/result.h"

// The PAK archives of Quake, Quake II and Hexen II. An archive may be far larger than memory, so it
// is read in two steps, from two slices. An error is the rest of a sentence about the file.
namespace mdl {

struct Extent {
  uint32_t offset = 0;
  uint32_t size = 0;
};

struct PakEntry {
  std::string path;  // untrusted
  Extent extent;
};

struct PakDirectory {
  std::vector<PakEntry> entries;  // in the file's order, each wholly inside the archive
  uint32_t skipped = 0;           // entries that were not
};

bool isPak(Bytes start);

// Where the directory is, from the archive's first 12 bytes.
Result<Extent> findPakDirectory(Bytes start, uint64_t archiveSize);

Result<PakDirectory> readPakDirectory(Bytes directory, uint64_t archiveSize);

}  // namespace mdl
