#include "files/gma.h"

#include <algorithm>
#include <bit>

#include "base/problems.h"

namespace mdl {
namespace {

constexpr uint8_t kLatestGmaVersion = 3;
// Nothing gives the directory's length. This is enough for about a thousand files.
constexpr uint64_t kLikelyDirectoryBytes = uint64_t{64} * 1024;

void skipGmaHeader(Reader& file) {
  file.skip(4);
  const bool listsRequirements = file.u8() > 1;
  file.skip(16);  // a Steam ID and a time
  while (listsRequirements && !zeroEnded(file).empty()) continue;
  for (int i = 0; i < 3; ++i) zeroEnded(file);  // the title, the description and the author
  file.skip(4);                                 // the add-on's own version
}

// Calls `use` with each file's path and size until it fails, and leaves `file` at the data.
template <typename Use>
Failure forEachGmaFile(Reader& file, const Use& use) {
  skipGmaHeader(file);
  while (file.u32() != 0) {
    const std::string_view path = zeroEnded(file);
    const uint64_t low = file.u32();
    const uint64_t size = low | uint64_t{file.u32()} << 32;
    file.skip(4);  // a checksum, which is often 0
    if (Failure failure = use(path, size)) return failure;
  }
  return {};
}

}  // namespace

bool isGma(Bytes start) {
  return asChars(start).starts_with("GMAD");
}

Result<Extent> findGmaDirectory(Bytes start, uint64_t archiveSize) {
  Reader file = Reader(start).at(4);
  const uint8_t version = file.u8();
  if (file.failed()) return endsIn("its header", file);
  if (version == 0 || version > kLatestGmaVersion) {
    return Diagnostic{errors::kUnsupportedVersion,
                      join({"is a GMA of version ", version, ". Only versions 1 to 3 open."})};
  }
  return Extent{0, std::min(archiveSize, kLikelyDirectoryBytes)};
}

Result<ArchiveDirectory> readGmaDirectory(Bytes directory, uint64_t archiveSize) {
  ArchiveDirectory result;
  // The data follows the list with no gaps, so no file has a place until the list's end is found.
  Reader list(directory);
  forEachGmaFile(list, [](std::string_view, uint64_t) { return Failure(); });
  result.goesOn = list.failed();
  if (result.goesOn) return result;

  uint64_t offset = list.position();
  Reader file(directory);
  const Failure failure = forEachGmaFile(file, [&](std::string_view path, uint64_t size) {
    const Extent extent{offset, size};
    offset = extent.fits(archiveSize) ? offset + size : archiveSize + 1;
    return result.add(path, {.extent = extent}, archiveSize);
  });
  if (failure) return *failure;
  return result;
}

// It has no mark, so this asks for all that encoders agree on, or a palette might pass for it.
bool isLzma(Bytes start) {
  constexpr uint8_t kUsualProperties = 0x5D;
  Reader file(start);
  const uint8_t properties = file.u8();
  const uint32_t dictionarySize = file.u32();
  const uint32_t sizeLow = file.u32();
  const uint32_t sizeHigh = file.u32();
  const bool isSizeLikely = sizeHigh == 0 ? sizeLow > 0 : (sizeLow & sizeHigh) == UINT32_MAX;
  const bool isDictionaryLikely =
      dictionarySize > 0 && dictionarySize % 4096 == 0 && std::popcount(dictionarySize) <= 2;
  return properties == kUsualProperties && isDictionaryLikely && isSizeLikely && file.u8() == 0 &&
         !file.failed();
}

}  // namespace mdl
