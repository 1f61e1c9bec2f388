#include "games/md5/md5_build.h"

#include "animation/clip_list.h"
#include "base/encoding.h"
#include "files/file_names.h"
#include "games/md5/md5_scale.h"
#include "games/quake/replacements.h"
#include "games/quake/stock_clips.h"
#include "materials/guesses.h"
#include "rigs/joint_keys.h"
#include "rigs/rig_build.h"

namespace mdl::md5 {
namespace {

std::vector<FileId> filesBeside(const Builder& builder, std::string_view extension) {
  std::vector<FileId> files = builder.index.inFolder(path::folder(builder.path));
  std::erase_if(files, [&](FileId id) { return !hasExtension(builder.index.path(id), extension); });
  return files;
}

std::optional<FileId> withExtension(const FileIndex& index, std::string_view path,
                                    std::string_view extension) {
  return index.find(join({path::folder(path), path::stem(path), ".", extension}));
}

Failure takeScales(Builder& builder, const FileRef& file) {
  const Result<Bytes> bytes = builder.bytes(file);
  if (!bytes) return bytes.error();
  Model& model = builder.model;
  model.skeleton = std::make_shared<Skeleton>(*model.skeleton);
  Failure failure = checkFileSize(bytes->size(), limits::kClipFileBytes);
  if (!failure) failure = applyScales(model, decodeTextFile(asChars(*bytes)));
  return failure ? named(file.name(), *failure) : failure;
}

std::optional<Failure> takeOther(Builder& builder, const FileRef& file) {
  if (!hasExtension(file.path(), "md5scale")) return std::nullopt;
  return {takeScales(builder, file)};
}

// Engines give a replacement the one file that is named like it, which has all the frames.
void findOwnAnimations(Builder& builder) {
  const FileIndex& index = builder.index;
  if (const auto own = withExtension(index, builder.path, "md5anim")) {
    builder.note(*own, kBadCompanion, takeRigPart(builder, builder.file(*own)));
    if (builder.options.asStored || quake::kReplacementRules.findOriginal(builder)) return;
  }
  std::vector<FileId> others = filesBeside(builder, "md5anim");
  std::erase_if(
      others, [&](FileId id) { return withExtension(index, index.normalisedPath(id), "md5mesh"); });
  findAnimations(builder, std::move(others));
}

void findParts(Builder& builder) {
  const FileIndex& index = builder.index;
  if (rigOf(builder.model).motion) {
    findMesh(builder, filesBeside(builder, "md5mesh"));
  } else {
    findOwnAnimations(builder);
  }
  const std::string home = path::normalise(rigOf(builder.model).home);
  if (const auto scales = withExtension(index, home, "md5scale"))
    builder.note(*scales, kBadCompanion, takeScales(builder, builder.file(*scales)));
}

void noteLacks(Builder& builder) {
  warnOfRig(builder);
  const Model& model = builder.model;
  const Rig& rig = rigOf(model);
  const std::string stem(path::stem(rig.home));
  const auto lack = [&](std::initializer_list<std::string> names) {
    builder.lack(wantBeside(builder, names, kPartsRound, !rig.motion));
  };
  if (rig.motion)
    return lack({stem + ".md5mesh", stem.substr(0, stem.find_last_of("-_")) + ".md5mesh"});
  if (rig.sources.empty())
    return lack(
        {stem + ".md5anim", stem + "-idle.md5anim", stem + "_idle.md5anim", "idle.md5anim"});
  if (!rig.hasOnlyOwnAnimation()) return;
  // Quake II's replacements are all named "tris", and only they have scales.
  const bool isQuake2 = equalsIgnoringCase(stem, "tris");
  if (isQuake2 && jointKeysOf(model).scalings.empty()) lack({"tris.md5scale"});
  // The original is a whole second download, which is worth it only for the names of its clips.
  if (!isQuake2 && !rig.original && model.clips.clips.size() == 1) lack({stem + ".mdl"});
}

}  // namespace

void build(Builder& builder) {
  buildRig(builder, {quake::kReplacementRules, findParts, takeRigPart, takeOther, noteLacks});
}

ClipList clipsOf(const Model& model) {
  if (!rigOf(model).hasOnlyOwnAnimation()) return clipsOfRig(model);
  // Game code steps a replacement at ten frames a second, whatever rate its exporter wrote.
  const std::optional<Original>& original = rigOf(model).original;
  if (original && original->frames <= model.poseCount()) {
    return original->clips.empty() ? ClipList{{{"frames", 0, model.poseCount()}}}
                                   : clipsFromFrames(model, original->clips, kFromOriginal);
  }
  const ClipList stock = quake::clipsOrStock(model);
  return stock.source != &kFromNothing && stock.source != &kFromNames ? stock : clipsOfRig(model);
}

}  // namespace mdl::md5
