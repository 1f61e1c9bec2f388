#include "files/pak.h"

#include "base/problems.h"

namespace mdl {
namespace {

constexpr uint32_t kEntrySize = 64;
constexpr uint32_t kDaikatanaEntrySize = 72;
constexpr uint64_t kPathSize = 56;

Diagnostic daikatana() {
  return {errors::kUnsupportedFormat, "is a Daikatana archive, which only looks like Quake's."};
}

// Whether every entry has a name and starts inside the archive, if entries are this long.
bool readsAs(uint32_t entrySize, Bytes directory, uint64_t archiveSize) {
  for (Reader file(directory); file.remaining() > 0;) {
    Reader entry = file.records(1, entrySize);
    if (entry.u8() == 0 || entry.at(kPathSize).u32() > archiveSize) return false;
  }
  return true;
}

}  // namespace

bool isPak(Bytes start) {
  return asChars(start).starts_with("PACK");
}

Result<Extent> findPakDirectory(Bytes start, uint64_t archiveSize) {
  Reader header = Reader(start).at(4);
  const Extent directory{header.u32(), header.u32()};
  if (header.failed()) return endsIn("its header", header);
  if (directory.size % kEntrySize != 0) {
    if (directory.size % kDaikatanaEntrySize != 0)
      return damaged({"its directory is not a whole number of entries"});
    return daikatana();
  }
  const auto files = static_cast<int64_t>(directory.size / kEntrySize);
  if (Failure failure = checkCounts({{"files", files, 0, limits::kFiles}})) return *failure;
  if (!directory.fits(archiveSize)) return endsInDirectory(archiveSize);
  return directory;
}

Result<ArchiveDirectory> readPakDirectory(Bytes directory, uint64_t archiveSize) {
  // One in eight of Daikatana's directories has a length that Quake's could have.
  if (!readsAs(kEntrySize, directory, archiveSize) &&
      readsAs(kDaikatanaEntrySize, directory, archiveSize))
    return daikatana();
  ArchiveDirectory result;
  result.entries.reserve(directory.size() / kEntrySize);
  for (Reader file(directory); file.has(kEntrySize);) {
    ArchiveEntry entry{file.text(kPathSize), {file.u32(), file.u32()}};
    if (entry.extent.fits(archiveSize)) {
      result.entries.push_back(std::move(entry));
    } else {
      ++result.skipped;
    }
  }
  return result;
}

}  // namespace mdl
