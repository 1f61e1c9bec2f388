#include "files/archives.h"

#include <algorithm>

#include "base/path.h"
#include "base/text.h"
#include "files/file_names.h"
#include "files/pak.h"

namespace mdl {
namespace {

// A file's header, the end record of an empty archive, or the mark that old zippers put first.
bool isZip(Bytes start) {
  return isOneOf(asChars(start).substr(0, 4), "PK\x03\x04 PK\x05\x06 PK00 PK\x07\x08");
}

bool isTar(Bytes start) {
  constexpr size_t kMarkOffset = 257;
  return start.size() > kMarkOffset && asChars(start).substr(kMarkOffset).starts_with("ustar");
}

// By gzip, bzip2 or xz. Only unpacking it shows whether there is a tar inside.
bool isCompressedTar(Bytes start) {
  return isOneOf(asChars(start).substr(0, 3), "\x1F\x8B\x08 BZh \3757z");
}

bool isRarOr7z(Bytes start) {
  return isOneOf(asChars(start).substr(0, 6), "Rar!\x1A\x07 7z\xBC\xAF\x27\x1C");
}

// A tar comes first, because it starts with a file's name, which may look like any other mark.
constexpr ArchiveFormat kArchives[] = {
    {"", "tar", isTar, true},
    {"pk3 pk4 pkz kpf", "zip", isZip},
    {"pak", "", isPak, false, findPakDirectory, readPakDirectory},
    {"", "rar 7z", isRarOr7z, true},
    {"", "tgz tbz tbz2 txz tar.gz tar.bz2 tar.xz", isCompressedTar, true},
};
constexpr const ArchiveFormat& kZip = kArchives[1];

bool isNamedAs(const ArchiveFormat& format, std::string_view path) {
  const std::string lastTwo = join({path::extension(path::stem(path)), ".", path::extension(path)});
  return hasExtension(path, format.gameExtensions) || hasExtension(path, format.otherExtensions) ||
         isOneOf(lowerCase(lastTwo), format.otherExtensions);
}

}  // namespace

std::span<const ArchiveFormat> archiveFormats() {
  return kArchives;
}

bool isArchiveName(std::string_view path) {
  return std::any_of(std::begin(kArchives), std::end(kArchives),
                     [&](const ArchiveFormat& format) { return isNamedAs(format, path); });
}

bool isGameArchiveName(std::string_view path) {
  return std::any_of(std::begin(kArchives), std::end(kArchives), [&](const ArchiveFormat& format) {
    return hasExtension(path, format.gameExtensions);
  });
}

const ArchiveFormat* archiveFormatOf(std::string_view path, Bytes start) {
  for (const ArchiveFormat& format : kArchives) {
    if (format.probe(start)) return &format;
  }
  // A ZIP that unpacks itself starts with a program.
  const bool mayHoldZip = isNamedAs(kZip, path) || hasExtension(path, "exe");
  return mayHoldZip && asChars(start).starts_with("MZ") ? &kZip : nullptr;
}

std::string mountPoint(std::string_view archivePath, const ArchiveFormat& format) {
  const bool isGames = format.otherExtensions.empty() || isGameArchiveName(archivePath);
  return isGames ? std::string(path::folder(archivePath)) : join({archivePath, "/"});
}

}  // namespace mdl
