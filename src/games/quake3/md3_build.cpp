#include "games/quake3/md3_build.h"

#include "animation/clip_list.h"
#include "base/encoding.h"
#include "base/sort.h"
#include "files/file_names.h"
#include "games/quake/replacements.h"
#include "games/quake/stock_clips.h"
#include "games/quake3/assemble.h"
#include "games/quake3/one_piece.h"
#include "materials/guesses.h"

namespace mdl::quake3 {
namespace {

constexpr Role kPlayerRoles[] = {Role::Legs, Role::Torso, Role::Head};

bool hasTag(const Model& model, std::string_view names) {
  const std::vector<Socket>& tags = model.sockets;
  return std::any_of(tags.begin(), tags.end(),
                     [&](const Socket& tag) { return isOneOf(tag.name, names); });
}

bool hasPart(const Md3& own, Role role) {
  if (own.stored.empty()) return PartName(own.home).role == role;
  return std::any_of(own.stored.begin(), own.stored.end(),
                     [&](const StoredPart& part) { return part.role == role; });
}

// An error names the file, which is whichever came last.
Failure reassemble(Model& model, std::vector<StoredPart> parts, std::vector<Row> rows,
                   const FileRef& file) {
  Md3& own = md3Of(model);
  if (!parts.empty()) {
    Result<ClipList> clips = assemble(model, parts, rows);
    if (!clips) return named(file.name(), clips.error());
    own.playerClips = std::move(*clips);
    own.parts.clear();
    own.surfaces.clear();
  }
  for (const StoredPart& part : parts) {
    for (const NamedSurface& surface : md3Of(*part.model).surfaces)
      own.surfaces.emplace_back(surface).part = own.parts.size();
    own.parts.emplace_back(path::name(part.model->path));
  }
  own.stored = std::move(parts);
  own.rows = std::move(rows);
  return {};
}

Failure takePart(Builder& builder, const FileRef& file) {
  const Result<std::shared_ptr<const Model>> other = builder.load(file);
  if (!other) return other.error();
  const Md3& own = md3Of(builder.model);
  const PartName home(own.home);
  const PartName name(file.path());
  const bool isBarrel = home.role == Role::Gun && name.role == Role::Barrel;
  if ((*other)->game != builder.model.game || !(isBarrel || (home.isPlayers() && name.isPlayers())))
    return noPartOf(builder.model, file);

  std::vector<StoredPart> parts = own.stored;
  if (parts.empty()) parts.push_back({home.role, builder.report.stored});
  std::erase_if(parts, [&](const StoredPart& part) { return part.role == name.role; });
  parts.push_back({name.role, *other});
  sortInPlace(parts, [](const StoredPart& a, const StoredPart& b) { return a.role < b.role; });
  return reassemble(builder.model, std::move(parts), own.rows, file);
}

Failure takeAnimationCfg(Builder& builder, const FileRef& file) {
  const Md3& own = md3Of(builder.model);
  const Result<std::string> text = readAnimationCfg(builder, file);
  if (!text) return text.error();
  Result<std::vector<Row>> rows = parseAnimationCfg(*text);
  if (!rows) return named(file.name(), rows.error());
  Failure failure = reassemble(builder.model, own.stored, std::move(*rows), file);
  if (!failure) builder.overrule(kBadClipFile);
  return failure;
}

std::optional<Failure> takeOther(Builder& builder, const FileRef& file) {
  if (!PartName(md3Of(builder.model).home).isPlayers()) return takeOnePieceTable(builder, file);
  if (!mayBeAnimationCfg(file.path())) return std::nullopt;
  return {takeAnimationCfg(builder, file)};
}

// A coarse part goes with the others of its detail, where there are any.
std::optional<FileId> findPart(const Builder& builder, Role role) {
  const PartName name(builder.path);
  const std::string_view folder = path::folder(builder.path);
  const auto own = builder.index.find(join({folder, name.nameOf(role, true)}));
  return own ? own : builder.index.find(join({folder, name.nameOf(role, false)}));
}

void findParts(Builder& builder) {
  // An engine's limits are for each file by itself.
  if (builder.options.asStored) return;
  const PartName name(builder.path);
  std::vector<FileId> others;
  for (const Role role : {Role::Legs, Role::Torso, Role::Head, Role::Barrel}) {
    const bool belongs = role == Role::Barrel ? name.role == Role::Gun : name.isPlayers();
    const std::optional<FileId> part = belongs ? findPart(builder, role) : std::nullopt;
    if (part && role != name.role) others.push_back(*part);
  }
  if (const auto table = name.isPlayers() ? findAnimationCfg(builder, name.start) : std::nullopt) {
    builder.passOver(*table);
    if (!others.empty())
      builder.note(*table, kBadClipFile, takeAnimationCfg(builder, builder.file(*table)));
  }
  for (const FileId part : others)
    builder.note(part, kBadCompanion, takePart(builder, builder.file(part)));
  if (!name.isPlayers()) findOnePieceTable(builder);
}

void noteLacksOfPlayer(Builder& builder) {
  const Md3& own = md3Of(builder.model);
  const PartName name(own.home);
  std::string absent;
  const auto lack = [&](const std::string& likeliest, const std::string& usual) {
    builder.lack(wantBeside(builder, {likeliest, usual}, kPartsRound, false));
    absent += join({absent.empty() ? "" : " and ", usual});
  };
  for (const Role role : kPlayerRoles) {
    if (!hasPart(own, role)) lack(name.nameOf(role, true), name.nameOf(role, false));
  }
  if (own.rows.empty()) lack(name.start + "animation.cfg", name.start + "animation.cfg");
  if (!absent.empty() && !builder.model.halves.empty())
    builder.warn({"missing-parts", join({"The player lacks ", printable(absent), "."})});

  // The team colours are asked for only once the legs have shown that there are any.
  for (const std::string_view label : {"default", "red", "blue"}) {
    const bool isThere = std::any_of(own.skinFiles.begin(), own.skinFiles.end(),
                                     [&](const SkinFile& file) { return file.label == label; });
    for (size_t i = 0; i < (isThere || label == "default" ? own.parts.size() : 1); ++i) {
      const std::string skin = join({stemWithoutDetail(own.parts[i]), "_", label, ".skin"});
      builder.lack(wantBeside(builder, {skin}, kSkinsRound, true));
    }
  }
}

void noteLacks(Builder& builder) {
  const Model& model = builder.model;
  const Md3& own = md3Of(model);
  const PartName name(own.home);
  if (name.isPlayers()) return noteLacksOfPlayer(builder);
  wantOnePieceFiles(builder);
  if (hasTag(model, "tag_barrel") && !hasPart(own, Role::Barrel)) {
    builder.lack(wantBeside(builder,
                            {name.nameOf(Role::Barrel, true), name.nameOf(Role::Barrel, false)},
                            kPartsRound, false));
  }
  // The original is a whole second download, which is worth it only for the names of its clips.
  if (!own.original && model.poseCount() > 1 && model.clips.source == &kFromNothing &&
      hasExtension(own.home, "md3"))
    builder.lack(wantBeside(builder, {join({path::stem(own.home), ".mdl"})}, kPartsRound, true));
}

}  // namespace

void build(Builder& builder) {
  Model& model = builder.model;
  model.own = std::make_shared<Md3>(md3Of(model));
  buildWithMaterials(builder,
                     {quake::kReplacementRules, findParts, takePart, takeOther, noteLacks});
  model.isWeapon =
      !PartName(model.path).isPlayers() && !model.meshes.empty() &&
      (hasTag(model, "tag_flash tag_barrel tag_weapon") || isInWeaponsFolder(model.path));
}

ClipList clipsOf(const Model& model) {
  const Md3& own = md3Of(model);
  if (!model.halves.empty()) return own.playerClips;
  if (own.original && own.original->frames == model.frames.size() && !own.original->clips.empty())
    return clipsFromFrames(model, own.original->clips, kFromOriginal);
  ClipList list = quake::clipsOrStock(model);
  if (list.source == &kFromNames && clipsByName(model).saysNothing)
    return {{{"frames", 0, model.poseCount()}}};
  return list;
}

}  // namespace mdl::quake3
