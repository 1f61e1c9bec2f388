#include "materials/skin_search.h"

#include "base/encoding.h"
#include "materials/named_materials.h"

namespace mdl {

Failure takeSkinFile(Builder& builder, const FileRef& file, bool goesByName) {
  const Result<Bytes> bytes = builder.bytes(file);
  if (!bytes) return bytes.error();
  if (Failure failure = checkFileSize(bytes->size(), limits::kClipFileBytes))
    return named(file.name(), *failure);
  NamedMaterials& own = namedMaterialsOf(builder.model);
  SkinFile skin = parseSkinFile(decodeTextFile(asChars(*bytes)));
  skin.file = printable(file.name());
  for (const std::string& part : own.parts) {
    // "gun_barrel_0.skin" is the barrel's, which comes after the gun.
    if (const std::optional<std::string> label = skinLabel(file.path(), lowerCase(part))) {
      skin.part = lowerCase(part);
      skin.label = *label;
    }
  }
  if (skin.part.empty()) skin.label = printable(lowerCase(path::stem(file.path())));

  const bool fits = std::any_of(own.surfaces.begin(), own.surfaces.end(),
                                [&](const NamedSurface& each) { return skin.find(each.name); });
  // One that has a skin's number holds its place, and is worth checking, even if it names nothing.
  if (!fits && !(goesByName && skin.number()))
    return refusalOf(file,
                     {"names none of the surfaces of ", printable(path::name(own.home)), "."});

  std::erase_if(own.skinFiles, [&](const SkinFile& each) { return each.file == skin.file; });
  if (Failure failure =
          checkCounts({{"skin files", std::ssize(own.skinFiles) + 1, 0, limits::kSkinFiles}}))
    return named(path::name(own.home), *failure);
  own.skinFiles.push_back(std::move(skin));
  return {};
}

void findSkinFiles(Builder& builder) {
  const NamedMaterials& own = namedMaterialsOf(builder.model);
  const FileIndex& index = builder.index;
  const std::string home = path::normalise(own.home);
  std::vector<FileId> files;
  for (const std::string& spelt : own.parts) {
    const std::string part = lowerCase(spelt);
    const std::string_view start = own.ownsFolder ? "" : stemWithoutDetail(part);
    for (const FileId id : index.inFolder(path::folder(home), start)) {
      const bool isNew = std::find(files.begin(), files.end(), id) == files.end();
      if (isNew && std::ssize(files) < limits::kSkinFiles && isSkinFileName(index.path(id)) &&
          (own.ownsFolder || skinLabel(index.path(id), part)))
        files.push_back(id);
    }
  }
  for (const FileId id : files) {
    const FileRef file = builder.file(id);
    const Failure failure = takeSkinFile(builder, file, !file->isGuess);
    // "gun_hand_red.skin" is named as if it were the gun's, and only its content says otherwise.
    const bool isAnothers =
        failure && std::string_view(failure->code) == errors::kInvalid && builder.start(file);
    builder.note(id, isAnothers ? nullptr : kBadSkinFile, failure);
  }
}

}  // namespace mdl
