#include "materials/material_files.h"

#include "base/encoding.h"
#include "materials/material_plan.h"

namespace mdl {
namespace {

using Text = std::string_view;

constexpr size_t kMostScriptFiles = 2000;

// From the furthest to the nearest, since the last definition of a name is the one that counts.
std::vector<FileId> listScriptFiles(const FileIndex& index, Text home, Text scriptFolders) {
  std::vector<FileId> files;
  const auto addFrom = [&](Text folder) {
    for (const FileId id : index.inFolder(folder)) {
      if (isScriptName(index.path(id)) && files.size() < kMostScriptFiles) files.push_back(id);
    }
  };
  const std::vector<Text> folders = path::foldersAbove(home);
  for (auto folder = folders.rbegin(); folder != folders.rend(); ++folder) {
    for (const Text below : split(scriptFolders, " ")) addFrom(join({*folder, below}));
  }
  addFrom(folders[0]);
  return files;
}

Scripts scriptsIn(Bytes bytes) {
  return parseScripts(decodeTextFile(asChars(bytes).substr(0, limits::kScriptBytes)));
}

// Each has a line break before it and after it.
std::string namesDefinedIn(Bytes bytes) {
  std::string names = "\n";
  for (const auto& [name, script] : scriptsIn(bytes)) names += name + "\n";
  return names;
}

}  // namespace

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
    for (const FileId id : index.inFolder(path::folder(home), stemWithoutDetail(part))) {
      const bool isNew = std::find(files.begin(), files.end(), id) == files.end();
      if (isNew && std::ssize(files) < limits::kSkinFiles && isSkinFileName(index.path(id)) &&
          skinLabel(index.path(id), part))
        files.push_back(id);
    }
  }
  for (const FileId id : files) {
    const FileRef file = builder.file(id);
    const Failure failure = takeSkinFile(builder, file, !file->isGuess);
    // "gun_hand_red.skin" is named as if it were the gun's, and only its content says otherwise.
    const bool isAnothers =
        failure && Text(failure->code) == errors::kInvalid && builder.start(file);
    builder.note(id, isAnothers ? nullptr : kBadSkinFile, failure);
  }
}

Failure takeScripts(Builder& builder, const FileRef& file, Scripts& scripts) {
  const Result<Bytes> bytes = builder.bytes(file);
  if (!bytes) return bytes.error();
  if (Failure failure = checkFileSize(bytes->size(), limits::kScriptBytes))
    return named(file.name(), *failure);
  Scripts defined = scriptsIn(*bytes);
  if (defined.empty()) return refusalOf(file, {"defines no materials."});
  for (auto& [name, script] : defined) scripts[name] = std::move(script);
  return {};
}

// A mod has a hundred scripts, and a model needs one or two. Each is read once to learn its names.
Scripts findScripts(Builder& builder, Text scriptFolders) {
  const NamedMaterials& own = namedMaterialsOf(builder.model);
  const std::vector<FileId> files =
      listScriptFiles(builder.index, path::normalise(own.home), scriptFolders);
  if (files.empty()) return {};
  const std::vector<std::string> keys = materialKeys(own);
  Scripts scripts;
  for (const FileId id : files) {
    builder.passOver(id);
    const Text names = keys.empty() ? "" : builder.summary(id, namesDefinedIn);
    const auto isDefined = [&](Text key) { return contains(names, join({"\n", key, "\n"})); };
    if (std::none_of(keys.begin(), keys.end(), isDefined)) continue;
    const Result<Bytes> bytes = builder.bytes(builder.file(id));
    if (!builder.note(id, nullptr, bytes.failure())) continue;
    for (auto& [name, script] : scriptsIn(*bytes)) scripts[name] = std::move(script);
  }
  return scripts;
}

}  // namespace mdl
