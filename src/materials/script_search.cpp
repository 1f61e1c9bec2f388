#include "materials/script_search.h"

#include "base/encoding.h"
#include "materials/material_plan.h"

namespace mdl {
namespace {

using Text = std::string_view;
using Names = std::vector<std::string>;

// It starts the summary of a file that has too many definitions.
constexpr Text kCutMark = "cut";

// From the furthest to the nearest, since the last definition of a name is the one that counts.
std::vector<FileId> listScriptFiles(Builder& builder, Text scriptFolders) {
  const FileIndex& index = builder.index;
  std::vector<FileId> files;
  const auto addFrom = [&](Text folder) {
    for (const FileId id : index.inFolder(folder)) {
      if (isScriptName(index.path(id))) files.push_back(id);
    }
  };
  const std::string home = path::normalise(namedMaterialsOf(builder.model).home);
  const std::vector<Text> folders = path::foldersAbove(home);
  for (auto folder = folders.rbegin(); folder != folders.rend(); ++folder) {
    for (const Text below : split(scriptFolders, " ")) addFrom(join({*folder, below}));
  }
  if (files.empty() || path::folder(index.normalisedPath(files.back())) != folders[0])
    addFrom(folders[0]);
  if (std::ssize(files) > limits::kScriptFiles) {
    builder.warn(
        {errors::kTooLarge, join({"There are ", files.size(), " script files, and the limit is ",
                                  limits::kScriptFiles, ". The rest were not read."})});
    files.resize(limits::kScriptFiles);
  }
  return files;
}

// Each has a line break before it and after it.
template <Scripts::Dialect Own>
std::string namesDefinedIn(Bytes bytes) {
  Scripts scripts;
  std::string names = join({scripts.read(decodeScript(bytes), Own) ? "" : kCutMark, "\n"});
  for (const Text key : scripts.keys()) names += join({key, "\n"});
  return names;
}

void warnOfDefinitions(Builder& builder, const FileRef& file) {
  builder.warn(
      named(file.name(), {errors::kTooLarge, join({"has more than the limit of ", limits::kRecords,
                                                   " definitions. The rest were not read."})}));
}

// A mod has a hundred scripts, and a model needs one or two. Each is read once to learn its names.
Text namesIn(Builder& builder, FileId id) {
  using Dialect = Scripts::Dialect;
  const bool isMtr = Scripts::dialectOf(builder.index.path(id)) == Dialect::Mtr;
  const Text names = summaryOfScript(
      builder, id, isMtr ? namesDefinedIn<Dialect::Mtr> : namesDefinedIn<Dialect::Shader>);
  if (names.starts_with(kCutMark)) warnOfDefinitions(builder, builder.file(id));
  return names;
}

// Says whether there were any.
bool addMissingTemplates(const Scripts& scripts, Names& keys) {
  const size_t count = keys.size();
  for (size_t i = 0; i < count; ++i) {
    std::string wanted = scripts.missingTemplateOf(keys[i]);
    if (!wanted.empty() && std::find(keys.begin(), keys.end(), wanted) == keys.end())
      keys.push_back(std::move(wanted));
  }
  return keys.size() > count;
}

}  // namespace

Failure takeScripts(Builder& builder, const FileRef& file, Scripts& scripts) {
  const Result<std::string> text = readGivenScript(builder, file);
  if (!text) return text.error();
  Scripts defined;
  const bool isWhole = defined.read(*text, Scripts::dialectOf(file.path()));
  if (defined.keys().empty()) return refusalOf(file, {"defines no materials."});
  if (!isWhole) warnOfDefinitions(builder, file);
  scripts.add(defined);
  return {};
}

Scripts findScripts(Builder& builder, Text scriptFolders, const Scripts& given) {
  const std::vector<FileId> files = listScriptFiles(builder, scriptFolders);
  if (files.empty()) return given;
  Names keys = materialKeys(namedMaterialsOf(builder.model));
  std::vector<Text> names;
  for (const FileId id : files) {
    builder.passOver(id);
    names.push_back(keys.empty() ? "" : namesIn(builder, id));
  }

  for (int round = 0;; ++round) {
    Scripts scripts;
    for (size_t i = 0; i < files.size(); ++i) {
      const auto isDefined = [&](Text key) { return contains(names[i], join({"\n", key, "\n"})); };
      if (std::none_of(keys.begin(), keys.end(), isDefined)) continue;
      const FileRef file = builder.file(files[i]);
      const Result<Bytes> bytes = builder.bytes(file);
      if (builder.note(files[i], nullptr, bytes.failure()))
        scripts.read(decodeScript(*bytes), Scripts::dialectOf(file.path()));
    }
    scripts.add(given);
    if (builder.isWaiting() || round == Scripts::kMostTemplates ||
        !addMissingTemplates(scripts, keys))
      return scripts;
  }
}

Result<std::string> readGivenScript(Builder& builder, const FileRef& file) {
  const Result<Bytes> bytes = builder.bytes(file);
  if (!bytes) return bytes.error();
  if (Failure failure = checkFileSize(bytes->size(), limits::kScriptBytes))
    return named(file.name(), *failure);
  return decodeScript(*bytes);
}

std::string decodeScript(Bytes bytes) {
  return decodeTextFile(asChars(bytes).substr(0, limits::kScriptBytes));
}

Text summaryOfScript(Builder& builder, FileId id, std::string (*summarise)(Bytes)) {
  const FileRef file = builder.file(id);
  if (const Failure failure = checkFileSize(file->slice.size(), limits::kScriptBytes)) {
    builder.warn(named(file.name(), {failure->code, failure->message + " The rest was not read."}));
  }
  return builder.summary(id, summarise);
}

}  // namespace mdl
