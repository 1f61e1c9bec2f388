#include "games/quake3/md3_kit.h"

#include <algorithm>

#include "animation/clip_list.h"
#include "base/encoding.h"
#include "base/sort.h"
#include "games/load_model.h"
#include "games/quake/stock_clips.h"
#include "games/quake3/assemble.h"

namespace mdl::quake3 {
namespace {

using Names = std::vector<std::string>;

constexpr Role kPlayerRoles[] = {Role::Legs, Role::Torso, Role::Head};

bool hasTag(const Model& model, std::string_view names) {
  const std::vector<Socket>& tags = model.sockets;
  return std::any_of(tags.begin(), tags.end(),
                     [&](const Socket& tag) { return isOneOf(tag.name, names); });
}

StoredPart stored(Model part) {
  StoredPart result{PartName(part.path).role, nullptr, kitOf(part).surfaces};
  part.kit = nullptr;
  part.materials.clear();
  result.model = std::make_shared<const Model>(std::move(part));
  return result;
}

}  // namespace

bool isAnimationCfgName(std::string_view path) {
  const std::string name = "_" + lowerCase(path::name(path));
  return name.ends_with("_animation.cfg") || name.ends_with("_animation.cfg.txt");
}

bool Md3Kit::has(Role role) const {
  if (stored_.empty()) return PartName(home).role == role;
  return std::any_of(stored_.begin(), stored_.end(),
                     [&](const StoredPart& part) { return part.role == role; });
}

void Md3Kit::settle(Model& model) {
  Wardrobe::settle(model);
  const PartName name(home);
  if (stored_.empty()) model.limbs[0].file = printable(parts[0]);
  model.isWeapon =
      !name.isPlayers() && !model.meshes.empty() &&
      (hasTag(model, "tag_flash tag_barrel tag_weapon") || contains(lowerCase(home), "weapons2/"));

  std::string absent;
  for (const Role role : kPlayerRoles) {
    if (!model.halves.empty() && !has(role))
      absent += join({absent.empty() ? "" : " and ", name.nameOf(role, false)});
  }
  if (!model.halves.empty() && rows_.empty())
    absent += join({absent.empty() ? "" : " and ", name.start, "animation.cfg"});
  setWarning(model, "missing-parts",
             absent.empty() ? "" : join({"The player lacks ", printable(absent), "."}));
}

Failure Md3Kit::takeModel(Model& model, const UserFile& file) {
  Result<Model> other = loadModel(file.path, file.bytes);
  if (!other) return other.error();
  const PartName own(home);
  const PartName name(file.path);
  const bool isBarrel = own.role == Role::Gun && name.role == Role::Barrel;
  if (other->limbs.empty() || !(isBarrel || (own.isPlayers() && name.isPlayers())))
    return takeReplaced(model, *other);

  std::vector<StoredPart> all = stored_.empty() ? std::vector{stored(model)} : stored_;
  std::erase_if(all, [&](const StoredPart& part) { return part.role == name.role; });
  all.push_back(stored(std::move(*other)));
  sortInPlace(all, [](const StoredPart& a, const StoredPart& b) { return a.role < b.role; });
  const Failure failure = rebuild(model, std::move(all), rows_);
  return failure ? named(path::name(file.path), *failure) : failure;
}

Failure Md3Kit::takeAnimationCfg(Model& model, const UserFile& file) {
  const auto take = [&]() -> Failure {
    if (!PartName(home).isPlayers())
      return Diagnostic{errors::kInvalid,
                        "is for a player, whose files are lower.md3, upper.md3 and head.md3."};
    if (Failure failure = checkFileSize(file.bytes.size(), limits::kClipFileBytes)) return failure;
    Result<std::vector<Row>> rows = parseAnimationCfg(decodeTextFile(asChars(file.bytes)));
    if (!rows) return rows.error();
    return rebuild(model, stored_, std::move(*rows));
  };
  const Failure failure = take();
  if (!failure) setWarning(model, "bad-clip-file", "");
  return failure ? named(path::name(file.path), *failure) : failure;
}

Failure Md3Kit::rebuild(Model& model, std::vector<StoredPart> all, std::vector<Row> rows) {
  if (!all.empty()) {
    Result<ClipList> clips = assemble(model, all, rows);
    if (!clips) return clips.error();
    playerClips_ = std::move(*clips);
    parts.clear();
    surfaces.clear();
  }
  for (const StoredPart& part : all) {
    for (const NamedSurface& surface : part.surfaces) {
      surfaces.push_back(surface);
      surfaces.back().part = parts.size();
    }
    parts.emplace_back(path::name(part.model->path));
  }
  stored_ = std::move(all);
  rows_ = std::move(rows);
  settle(model);
  return {};
}

ClipList Md3Kit::ownClips(const Model& model) const {
  if (!model.halves.empty()) return playerClips_;
  if (replaced && replaced->frames == model.frames.size() && !replaced->clips.empty())
    return clipsFromFrames(model, replaced->clips, kFromReplaced);
  const NamedClips byName = clipsByName(model);
  ClipList list = quake::clipsOrStock(model);
  if (list.source == &kFromNames && byName.saysNothing) return {{{"frames", 0, model.poseCount()}}};
  return list;
}

std::optional<Failure> Md3Kit::takeOther(Model& model, const UserFile& file) {
  if (!hasExtension(file.path, "cfg") && !isAnimationCfgName(file.path)) return std::nullopt;
  return {takeAnimationCfg(model, file)};
}

std::vector<Names> Md3Kit::guessOwn(const Model& model) const {
  const PartName name(home);
  std::vector<Names> lists;
  const auto guessPart = [&](Role role) {
    if (!has(role)) lists.push_back({name.nameOf(role, true), name.nameOf(role, false)});
  };
  if (!name.isPlayers()) {
    if (hasTag(model, "tag_barrel")) guessPart(Role::Barrel);
    // Reading it takes a larger build, so it is not asked for while there are clips without it.
    if (!replaced && model.poseCount() > 1 && model.clips.source == &kFromNothing &&
        hasExtension(home, "md3"))
      lists.push_back({join({path::stem(home), ".mdl"})});
    return lists;
  }
  for (const Role role : kPlayerRoles) guessPart(role);
  if (rows_.empty()) lists.push_back({name.start + "animation.cfg"});
  lists.emplace_back();
  // The team colours are asked for only once the legs have shown that there are any.
  for (const char* label : {"default", "red", "blue"}) {
    const bool isThere = std::any_of(skinFiles.begin(), skinFiles.end(),
                                     [&](const SkinFile& file) { return file.label == label; });
    for (size_t i = 0; i < (isThere || *label == 'd' ? parts.size() : 1); ++i)
      lists.push_back({join({stemWithoutDetail(parts[i]), "_", label, ".skin"})});
  }
  return lists;
}

}  // namespace mdl::quake3
