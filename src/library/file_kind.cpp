#include "library/file_kind.h"

#include <algorithm>

#include "base/path.h"
#include "base/text.h"
#include "files/file_names.h"
#include "files/identify.h"
#include "files/pak.h"
#include "games/games.h"
#include "games/load_model.h"

namespace mdl {
namespace {

constexpr std::string_view kGameZips = "pk3 pk4 pkz kpf";
constexpr std::string_view kUnrelated =
    "txt md doc rtf pdf htm html diz nfo ini cfg rc log bat exe dll so dat src c h def fgd wdl "
    "wav ogg mp3 flac mid cin dem dm2 bsp lit vis ent map wmb wmp wad "
    "ico xcf blend blend1 obj mtl anm tag shader skin db";

constexpr std::string_view kForeign = "dpm zym mdc mdx fm vvm";

bool isGamesCompanion(std::string_view path) {
  return std::any_of(allGameFiles().begin(), allGameFiles().end(), [&](const GameFiles* files) {
    return files->isCompanionName && files->isCompanionName(path);
  });
}

// Macs add a shadow for each file that they zip, with the same extension.
bool isSystemClutter(std::string_view path) {
  const std::string folders = join({"/", path::folder(path)});
  return path::name(path).starts_with('.') || contains(folders, "/__MACOSX/") ||
         contains(folders, "/.git/") || contains(folders, "/.svn/");
}

}  // namespace

FileKind kindFromName(std::string_view path) {
  if (isSystemClutter(path)) return FileKind::Unrelated;
  if (isGamesCompanion(path)) return FileKind::Companion;
  if (isModelName(path)) return FileKind::Model;
  if (hasExtension(path, "pak")) return FileKind::Pak;
  if (hasExtension(path, "zip") || hasExtension(path, kGameZips)) return FileKind::Zip;
  if (isImageName(path) || isPaletteName(path) || isClipFileName(path)) return FileKind::Companion;
  if (hasExtension(path, kUnreadImageExtensions)) return FileKind::UnreadImage;
  if (hasExtension(path, kForeign)) return FileKind::Foreign;
  return hasExtension(path, kUnrelated) ? FileKind::Unrelated : FileKind::Unknown;
}

FileKind kindFromContent(Bytes start) {
  if (isModel(start)) return isPiece(start) ? FileKind::Companion : FileKind::Model;
  if (isPak(start)) return FileKind::Pak;
  const std::string_view magic = asChars(start).substr(0, 4);
  // A file's header, the end record of an empty archive, or the mark that old zippers put first.
  return isOneOf(magic, "PK\x03\x04 PK\x05\x06 PK00 PK\x07\x08") ? FileKind::Zip
                                                                 : FileKind::Unknown;
}

FileKind kindFromBoth(std::string_view path, Bytes start, bool isLoose) {
  const FileKind byName = kindFromName(path);
  const FileKind byContent = kindFromContent(start);
  // Documents and programs are ZIPs too, so inside a folder only the name makes an archive.
  if (byContent != FileKind::Unknown)
    return isLoose || isArchive(byName) || !isArchive(byContent) ? byContent : byName;
  const bool isSelfExtracting =
      (byName == FileKind::Zip || (isLoose && hasExtension(path, "exe"))) &&
      asChars(start).starts_with("MZ");
  if (isSelfExtracting) return FileKind::Zip;
  // Trying a false archive as a model gets the message that says what it really is.
  return isArchive(byName) ? FileKind::Model : byName;
}

bool isGameArchiveName(std::string_view path) {
  return hasExtension(path, kGameZips) || hasExtension(path, "pak");
}

std::string mountPoint(std::string_view archivePath, FileKind kind) {
  const bool isGames = kind == FileKind::Pak || isGameArchiveName(archivePath);
  return isGames ? std::string(path::folder(archivePath)) : join({archivePath, "/"});
}

}  // namespace mdl
