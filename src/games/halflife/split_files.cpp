#include "games/halflife/split_files.h"

#include <algorithm>

#include "base/encoding.h"
#include "base/path.h"
#include "companions/additions.h"
#include "games/halflife/sequences.h"
#include "games/halflife/studio_keys.h"
#include "games/halflife/textures.h"

namespace mdl::halflife {
namespace {

using Text = std::string_view;
using Names = std::vector<std::string>;

constexpr uint64_t kSequenceHeaderSize = 76;

bool isSequenceFile(Bytes start) {
  return asChars(start).starts_with("IDSQ");
}

// The two digits that end "barney03.mdl", or 0.
uint32_t numberIn(Text name) {
  const Text stem = path::stem(name);
  const size_t size = stem.size();
  if (size < 3 || !isDigit(stem[size - 1]) || !isDigit(stem[size - 2])) return 0;
  return (stem[size - 2] - '0') * 10 + (stem[size - 1] - '0');
}

// A server may tell cases apart, and an author's tools did not.
Names spellings(const Model& model, std::initializer_list<Text> marks, Text stored = "") {
  Names names;
  const auto add = [&](const std::string& name) {
    if (!name.empty() && std::find(names.begin(), names.end(), name) == names.end())
      names.push_back(name);
  };
  const Text extension = hasExtension(model.path, "mdl") ? path::extension(model.path) : "mdl";
  for (const Text mark : marks) add(join({path::stem(model.path), mark, ".", extension}));
  if (hasExtension(stored, "mdl")) add(std::string(stored));
  add(lowerCase(names[0]));
  return names;
}

Names textureFileNames(const Model& model) {
  return spellings(model, {"T", "t"});
}

// Viewers add two digits to the model's name. The game goes by the stored one, which outlasts a
// rename.
Names sequenceFileNames(const Model& model, uint32_t group) {
  return spellings(model, {join({group / 10, group % 10})},
                   path::name(keysOf(model).groups[group].storedName));
}

bool lacksTextures(const Model& model) {
  return keysOf(model).wantsTextureFile && model.materials.empty();
}

std::vector<Names> missing(const Model& model) {
  std::vector<Names> all;
  if (lacksTextures(model)) all.push_back(textureFileNames(model));
  for (uint32_t group = 1; group < keysOf(model).groups.size(); ++group) {
    if (missingIn(model, group) > 0) all.push_back(sequenceFileNames(model, group));
  }
  return all;
}

Failure addTextures(Builder& builder, Text name, const Reader& file) {
  Model& model = builder.model;
  const std::string own = nameOf(model);
  // Nothing in it says whose it is, and any model's textures would fit many another.
  const std::string owner = numberIn(name) == 0 ? ownerOf(name) : "";
  if (!lowerCase(own).starts_with(lowerCase(path::stem(owner)))) {
    return Diagnostic{errors::kCompanionFile, join({"holds the textures of ", printable(owner),
                                                    ", and this is ", own, "."})};
  }
  if (!keysOf(model).wantsTextureFile)
    return Diagnostic{errors::kCompanionFile, join({"holds textures, and ", own, " has its own."})};
  // Textures change the meshes, so each file of them starts from the model as it is stored.
  Model textured = *builder.report.stored;
  if (Failure failure = readTextures(file, *readHeader(file), false, textured)) return failure;
  textured.keys = model.keys;
  textured.sequences = std::move(model.sequences);
  textured.clips = std::move(model.clips);
  model = std::move(textured);
  for (Material& material : model.materials) material.file = printable(name);
  return {};
}

// By its name, or by the one that the compiler gave it. 0 if it is none of the model's.
uint32_t groupOf(const Model& model, Text name, const Reader& file) {
  const std::vector<StudioKeys::Group>& groups = keysOf(model).groups;
  const std::string compiledAs = file.at(8).text(64);
  for (const Text each : {name, path::name(compiledAs)}) {
    for (uint32_t group = 1; group < groups.size(); ++group) {
      for (const std::string& own : sequenceFileNames(model, group)) {
        if (equalsIgnoringCase(each, own)) return group;
      }
    }
  }
  return 0;
}

Failure addSequences(Model& model, Text name, Bytes bytes) {
  const Reader file(bytes);
  if (bytes.size() < kSequenceHeaderSize) return endsIn("its header", file);
  const std::string owner = nameOf(model);
  const uint32_t group = groupOf(model, name, file);
  if (group == 0)
    return Diagnostic{errors::kCompanionFile,
                      join({"holds animations, and ", owner, " asks for no such file."})};
  model.keys = std::make_shared<StudioKeys>(keysOf(model));
  StudioKeys& keys = keysOf(model);
  if (file.at(4).i32() != kVersion || !keys.supply(model, group, bytes)) {
    return Diagnostic{errors::kInvalid,
                      join({"does not fit ", owner, ". It is damaged, or from another version."})};
  }
  keys.groups[group].file = printable(name);
  model.clips = clipsOf(model);
  return {};
}

}  // namespace

bool isPart(Bytes start) {
  if (isSequenceFile(start)) return true;
  if (!asChars(start).starts_with("IDST")) return false;
  const Result<Header> header = readHeader(Reader(start));
  return header && header->textures.count > 0 && header->bones.count == 0 &&
         header->bodyParts.count == 0;
}

std::string ownerOf(Text name) {
  const Text stem = path::stem(name);
  const size_t mark = numberIn(name) > 0                               ? 2
                      : stem.size() > 1 && (stem.back() | 0x20) == 't' ? 1
                                                                       : 0;
  if (mark == 0 || !hasExtension(name, "mdl")) return "";
  return join({stem.substr(0, stem.size() - mark), name.substr(stem.size())});
}

Failure whyNoModel(Text name, Bytes bytes) {
  if (isPart(bytes)) {
    const std::string owner = printable(ownerOf(name));
    return Diagnostic{errors::kCompanionFile,
                      join({"holds only ", isSequenceFile(bytes) ? "animations" : "the textures",
                            " of a Half-Life model. Open ", owner.empty() ? "the model" : owner,
                            " together with it."})};
  }
  // Its header is the same, and its textures are not.
  if (hasExtension(name, "dol"))
    return Diagnostic{
        errors::kUnsupportedFormat,
        "is a model from Half-Life on the PlayStation 2. Convert it to an .mdl first."};
  return {};
}

size_t missingIn(const Model& model, uint32_t group) {
  const std::vector<StudioKeys::Source>& sources = keysOf(model).sources;
  size_t count = 0;
  for (size_t i = 0; i < sources.size(); ++i)
    count += sources[i].group == group && model.sequences[i].clip.isMissing ? 1 : 0;
  return count;
}

std::string textureFileName(const Model& model) {
  return textureFileNames(model)[0];
}

std::vector<Diagnostic> warningsOfParts(const Model& model) {
  std::vector<Diagnostic> all;
  if (lacksTextures(model)) {
    all.push_back(
        {"missing-textures", join({"The model is grey without ", printable(textureFileName(model)),
                                   ", which has its textures."})});
  }
  const std::vector<StudioKeys::Group>& groups = keysOf(model).groups;
  std::string absent;
  size_t unplayable = 0;
  for (uint32_t group = 0; group < groups.size(); ++group) {
    const size_t count = missingIn(model, group);
    if (count == 0) continue;
    if (group == 0 || !groups[group].file.empty()) {
      all.push_back({"bad-sequences", join({counted(count, "sequence"), " in ",
                                            group == 0 ? "the model" : groups[group].file.c_str(),
                                            " cannot be played. The file is damaged",
                                            group == 0 ? "." : ", or from another version."})});
    } else {
      absent += join({absent.empty() ? "" : ", ", printable(sequenceFileNames(model, group)[0])});
      unplayable += count;
    }
  }
  if (unplayable > 0)
    all.push_back({"missing-sequences", join({counted(unplayable, "sequence"),
                                              " cannot be played without ", absent, "."})});
  return all;
}

Failure takePart(Builder& builder, const FileRef& file) {
  const Result<Bytes> bytes = builder.bytes(file);
  if (!bytes) return bytes.error();
  if (!isPart(*bytes)) return whyOfNoUse(builder, file, *bytes);
  const Failure failure = isSequenceFile(*bytes)
                              ? addSequences(builder.model, file.name(), *bytes)
                              : addTextures(builder, file.name(), Reader(*bytes));
  if (failure) return named(file.name(), *failure);
  // This may be the file that an earlier one only claimed to be.
  builder.overrule(lowerCase(file.name()));
  return {};
}

void wantParts(Builder& builder) {
  // A model says how many parts it has, and needs them all, so each that is there earns more tries.
  builder.report.mostMisses = 8;
  for (Names& names : missing(builder.model)) {
    for (std::string& name : names) name = builder.beside(name);
    const std::optional<FileId> found = builder.want({std::move(names)});
    if (!found) continue;
    const FileRef file = builder.file(*found);
    const Result<Bytes> bytes = builder.bytes(file);
    if (file->isGuess && bytes && !isPart(*bytes)) {
      builder.note(*found, nullptr, damaged({}));
    } else if (builder.note(*found, kBadCompanion, takePart(builder, file),
                            lowerCase(file.name()))) {
      builder.report.mostMisses += 2;
    }
  }
}

}  // namespace mdl::halflife
