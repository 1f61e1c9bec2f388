#include "files/vpk.h"

#include <algorithm>

#include "base/path.h"
#include "base/problems.h"
#include "files/file_names.h"

namespace mdl {
namespace {

constexpr uint32_t kVpkMark = 0x55AA1234;
constexpr uint32_t kTitanfallVersion = 0x30002;
constexpr uint16_t kInDirectoryFile = 0x7FFF;
constexpr uint16_t kEndOfEntry = 0xFFFF;
constexpr std::string_view kDirectoryEnding = "_dir";
constexpr size_t kPartDigits = 3;

// Leaves `file` at the tree, and gives the tree's size.
Result<uint32_t> readVpkHeader(Reader& file) {
  file.skip(sizeof kVpkMark);
  const uint32_t version = file.u32();
  const uint32_t treeSize = file.u32();
  if (version == 2) file.skip(16);  // the sizes of the data, the checksums and the signature
  if (file.failed()) return endsIn("its header", file);
  if (version == kTitanfallVersion) {
    return Diagnostic{errors::kUnsupportedVersion,
                      "is a VPK of Titanfall or Apex Legends, which only looks like Valve's."};
  }
  if (version != 1 && version != 2) {
    return Diagnostic{errors::kUnsupportedVersion,
                      join({"is a VPK of version ", version, ". Only versions 1 and 2 open."})};
  }
  return treeSize;
}

// An empty name would end its list, so a space stands for no folder or no extension.
std::string pathInVpk(std::string_view folder, std::string_view name, std::string_view extension) {
  std::string path;
  if (folder != " ") path.append(folder).append("/");
  path.append(name);
  if (extension != " ") path.append(".").append(extension);
  return path;
}

Failure readVpkEntry(Reader& file, std::string_view path, uint64_t archiveSize,
                     ArchiveDirectory& directory) {
  ArchiveEntry entry;
  file.skip(4);  // a checksum
  entry.preload.size = file.u16();
  const uint16_t part = file.u16();
  entry.extent = {file.u32(), file.u32()};
  const uint16_t end = file.u16();
  entry.preload.offset = file.position();
  file.skip(entry.preload.size);
  if (file.failed() || end != kEndOfEntry) {
    return damaged({"its list of files makes no sense from file ",
                    directory.entries.size() + directory.skipped + 1, " on"});
  }
  if (entry.extent.size == 0) {
    // It is all preload, so it needs no part, whichever it names.
    entry.extent = std::exchange(entry.preload, {});
  } else if (part == kInDirectoryFile) {
    entry.extent.offset += file.size();
  } else {
    entry.part = part;
  }
  return directory.add(path, std::move(entry), archiveSize);
}

}  // namespace

bool isVpk(Bytes start) {
  return Reader(start).u32() == kVpkMark;
}

// The header is read again with the tree, so that a place in those bytes is a place in the file.
Result<Extent> findVpkDirectory(Bytes start, uint64_t archiveSize) {
  Reader file(start);
  const Result<uint32_t> treeSize = readVpkHeader(file);
  if (!treeSize) return treeSize.error();
  const Extent directory{0, uint64_t{*treeSize} + file.position()};
  if (!directory.fits(archiveSize)) return endsInDirectory(archiveSize);
  if (directory.size > limits::kDirectoryBytes) return directoryTooLarge();
  return directory;
}

Result<ArchiveDirectory> readVpkDirectory(Bytes directory, uint64_t archiveSize) {
  Reader file(directory);
  if (Failure failure = readVpkHeader(file).failure()) return *failure;
  ArchiveDirectory result;
  // The tree is three nested lists, each of which ends with an empty string.
  const auto next = [&](std::string_view& text) { return !(text = zeroEnded(file)).empty(); };
  for (std::string_view extension; next(extension);) {
    for (std::string_view folder; next(folder);) {
      for (std::string_view name; next(name);) {
        if (Failure failure =
                readVpkEntry(file, pathInVpk(folder, name, extension), archiveSize, result))
          return *failure;
      }
    }
  }
  if (file.failed()) return damaged({"its list of files has no end"});
  return result;
}

std::optional<VpkPart> vpkPartNamed(std::string_view path) {
  const std::string_view stem = path::stem(path);
  if (stem.size() <= kPartDigits || !hasExtension(path, "vpk")) return std::nullopt;
  const std::string_view digits = stem.substr(stem.size() - kPartDigits);
  const std::string_view set = stem.substr(0, stem.size() - kPartDigits - 1);
  if (stem[set.size()] != '_' || !std::all_of(digits.begin(), digits.end(), isDigit))
    return std::nullopt;
  return VpkPart{join({path::folder(path), set, kDirectoryEnding, ".vpk"}),
                 parseWholeNumber(digits).value_or(0)};
}

std::string vpkPartPath(std::string_view directoryPath, int number) {
  std::string_view set = path::stem(directoryPath);
  if (lowerCase(set).ends_with(kDirectoryEnding)) set.remove_suffix(kDirectoryEnding.size());
  std::string digits = decimal(number);
  digits.insert(0, kPartDigits - std::min(digits.size(), kPartDigits), '0');
  return join({path::folder(directoryPath), set, "_", digits, ".vpk"});
}

}  // namespace mdl
