#include "files/archives.h"

#include <algorithm>

#include "base/encoding.h"
#include "base/path.h"
#include "base/problems.h"
#include "files/file_names.h"
#include "files/gma.h"
#include "files/pak.h"
#include "files/vpk.h"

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
    {"vpk", "", isVpk, false, findVpkDirectory, readVpkDirectory, true},
    {"", "gma", isGma, false, findGmaDirectory, readGmaDirectory, true},
    {.otherExtensions = "gma", .probe = isLzma, .isSequential = true, .isWrapping = true},
    {"", "rar 7z", isRarOr7z, true},
    {"", "tgz tbz tbz2 txz tar.gz tar.bz2 tar.xz", isCompressedTar, true},
};
constexpr const ArchiveFormat& kZip = kArchives[1];

// A path's last extension and its last two, which are worked out once for all the kinds.
class Endings {
 public:
  explicit Endings(std::string_view path)
      : last_(lowerCase(path::extension(path))),
        lastTwo_(lowerCase(path::extension(path::stem(path))) + "." + last_) {}

  bool fit(const ArchiveFormat& format) const {
    return isOneOf(last_, format.gameExtensions) || isOneOf(last_, format.otherExtensions) ||
           isOneOf(lastTwo_, format.otherExtensions);
  }

 private:
  std::string last_;
  std::string lastTwo_;
};

}  // namespace

Failure ArchiveDirectory::add(std::string_view storedPath, ArchiveEntry entry,
                              uint64_t archiveSize) {
  if (storedPath.size() > limits::kStoredPathBytes) {
    return Diagnostic{errors::kTooLarge, join({"has a path that is longer than the limit of ",
                                               limits::kStoredPathBytes, " bytes."})};
  }
  if (std::ssize(entries) + skipped >= limits::kFiles) {
    return Diagnostic{errors::kTooLarge,
                      join({"has more files than the limit of ", limits::kFiles, "."})};
  }
  if (!entry.part && !entry.extent.fits(archiveSize)) {
    ++skipped;
    return {};
  }
  entry.path = printable(toUtf8(storedPath));
  entries.push_back(std::move(entry));
  return {};
}

Diagnostic endsInDirectory(uint64_t archiveSize) {
  return {errors::kTruncated,
          join({"ends at byte ", archiveSize,
                ", before the end of its list of files. It may be an incomplete download."})};
}

Diagnostic directoryTooLarge() {
  return {errors::kTooLarge, join({"has a list of files that is longer than the limit of ",
                                   limits::kDirectoryBytes / limits::kMegabyte, " MB."})};
}

std::string_view zeroEnded(Reader& file) {
  const std::string_view rest = asChars(Reader(file).take(file.remaining()));
  const std::string_view text = rest.substr(0, rest.find('\0'));
  file.skip(text.size() + 1);
  return file.failed() ? "" : text;
}

std::span<const ArchiveFormat> archiveFormats() {
  return kArchives;
}

bool isArchiveName(std::string_view path) {
  const Endings endings(path);
  return std::any_of(std::begin(kArchives), std::end(kArchives),
                     [&](const ArchiveFormat& format) { return endings.fit(format); });
}

bool isGameArchiveName(std::string_view path) {
  return std::any_of(std::begin(kArchives), std::end(kArchives), [&](const ArchiveFormat& format) {
    return hasExtension(path, format.gameExtensions);
  });
}

std::string_view withoutBz2(std::string_view path) {
  constexpr std::string_view kEnding = ".bz2";
  const bool isAlone = hasExtension(path, kEnding.substr(1)) && !isArchiveName(path);
  return isAlone ? path.substr(0, path.size() - kEnding.size()) : path;
}

const ArchiveFormat* archiveFormatOf(std::string_view path, Bytes start) {
  for (const ArchiveFormat& format : kArchives) {
    if (format.probe(start)) return &format;
  }
  // A ZIP that unpacks itself starts with a program.
  const bool mayHoldZip = Endings(path).fit(kZip) || hasExtension(path, "exe");
  return mayHoldZip && asChars(start).starts_with("MZ") ? &kZip : nullptr;
}

std::string mountPoint(std::string_view archivePath, const ArchiveFormat& format) {
  const bool isGames = format.otherExtensions.empty() || isGameArchiveName(archivePath);
  return isGames ? std::string(path::folder(archivePath)) : join({archivePath, "/"});
}

}  // namespace mdl
