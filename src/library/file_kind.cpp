#include "library/file_kind.h"

#include <algorithm>

#include "base/path.h"
#include "base/text.h"
#include "files/archives.h"
#include "files/file_names.h"
#include "formats/games.h"
#include "formats/load_model.h"
#include "materials/modeldef_search.h"

namespace mdl {
namespace {

constexpr std::string_view kUnrelated =
    "txt md doc rtf pdf htm html diz nfo ini cfg rc log bat exe dll so dat src c h def fgd wdl "
    "ogg mp3 flac mid cin dem dm2 vis ent map wmb wmp wad "
    "ico xcf blend blend1 obj mtl anm tag shader skin db";

constexpr std::string_view kForeign = "dpm zym mdc mdx mdr glm fm vvm vmdl_c";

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
  if (isArchiveName(path)) return FileKind::Archive;
  if (isImageName(path) || isPaletteName(path) || isClipFileName(path)) return FileKind::Companion;
  if (isSoundName(path)) return FileKind::Sound;
  if (hasExtension(path, kUnreadImageExtensions)) return FileKind::Findable;
  if (hasExtension(path, kForeign)) return FileKind::Foreign;
  if (mayBeModeldef(path)) return FileKind::Findable;
  return hasExtension(path, kUnrelated) ? FileKind::Unrelated : FileKind::Unknown;
}

FileKind kindFromBoth(std::string_view path, Bytes start, bool isLoose) {
  if (isModel(start)) return isPartOfAModel(start) ? FileKind::Companion : FileKind::Model;
  const FileKind byName = kindFromName(path);
  // Documents and programs are ZIPs too, so inside a folder only the name makes an archive.
  if (archiveFormatOf(path, start)) return isLoose ? FileKind::Archive : byName;
  // Trying a false archive as a model gets the message that says what it really is.
  return byName == FileKind::Archive ? FileKind::Model : byName;
}

}  // namespace mdl
