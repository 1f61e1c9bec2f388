#include "games/quake3/one_piece.h"

#include "animation/clip_list.h"
#include "games/quake3/animation_cfg.h"
#include "games/quake3/part_names.h"
#include "materials/guesses.h"

namespace mdl::quake3 {
namespace {

constexpr std::string_view kWarsowsStem = "tris";

std::string stemOfHome(const Model& model) {
  return lowerCase(stemWithoutDetail(namedMaterialsOf(model).home));
}

bool hasPlayersName(const Model& model) {
  return model.frames.size() > 1 &&
         (stemOfHome(model) == "nonseg" || stemOfHome(model) == kWarsowsStem);
}

size_t framesNeededBy(const std::vector<Row>& rows) {
  size_t needed = 0;
  for (const Row& row : rows) needed = std::max<size_t>(needed, row.first + row.count);
  return needed;
}

ClipList clipsOfRows(const Model& model, const std::vector<Row>& rows) {
  std::vector<Clip> clips;
  for (const Row& row : rows) {
    const auto first = static_cast<uint32_t>(row.first);
    if (first >= model.frames.size()) continue;
    const uint32_t count = std::min<uint32_t>(row.count, model.frames.size() - first);
    clips.push_back({.name = row.name,
                     .first = first,
                     .count = count,
                     .fps = row.fps,
                     .loops = row.looping > 0,
                     .leadIn = row.looping > 0 ? count - std::min(row.looping, count) : 0});
  }
  ClipList list = clipsFromFrames(model, std::move(clips), kFromAnimationCfg);
  // The first rows are often deaths.
  for (size_t i = 0; i < list.clips.size() && !list.opening; ++i) {
    const std::string name = lowerCase(list.clips[i].name);
    if (contains(name, "stand") || contains(name, "idle")) list.opening = i;
  }
  return list;
}

Failure takeTable(Builder& builder, const FileRef& file) {
  Model& model = builder.model;
  if (PartName(namedMaterialsOf(model).home).isPlayers())
    return refusalOf(file, {"is read only for a player whose parts are MD3 files."});
  const Result<std::string> text = readAnimationCfg(builder, file);
  if (!text) return text.error();
  const Result<std::vector<Row>> rows = parseOnePieceCfg(*text, stemOfHome(model) == kWarsowsStem);
  if (!rows) return named(file.name(), rows.error());

  // Tremulous's buildings have such a table too, and only its frames show whose it is.
  const size_t frames = model.frames.size();
  const size_t needed = framesNeededBy(*rows);
  const std::string mismatch =
      join({"describes ", counted(needed, "frame"), ", but ", nameOf(model), " has ", frames, "."});
  if (!hasPlayersName(model) && (needed > frames || needed * 2 <= frames))
    return refusalOf(file, {"is for a player, and ", mismatch});

  builder.overrule(kBadClipFile);
  if (needed > frames)
    builder.warn(named(file.name(), {"clips-out-of-range", mismatch}), kBadClipFile);
  const auto reversed =
      std::find_if(rows->begin(), rows->end(), [](const Row& row) { return row.isReversed; });
  if (reversed != rows->end()) {
    builder.warn(
        named(file.name(), {"reversed-clip", join({"plays row ", reversed - rows->begin() + 1,
                                                   " backwards, and it is shown forwards."})}),
        kBadClipFile);
  }
  namedMaterialsOf(model).listedClips = clipsOfRows(model, *rows);
  return {};
}

}  // namespace

void findOnePieceTable(Builder& builder) {
  const Model& model = builder.model;
  // Warsow's skins are "default.skin" and its like.
  namedMaterialsOf(model).ownsFolder = stemOfHome(model) == kWarsowsStem;
  const std::optional<FileId> table = findAnimationCfg(builder, "");
  const bool isAnothers =
      !hasPlayersName(model) && builder.index.find(join({path::folder(builder.path), "lower.md3"}));
  if (!table || model.frames.size() < 2 || isAnothers) return;
  builder.note(*table, hasPlayersName(model) ? kBadClipFile : nullptr,
               takeTable(builder, builder.file(*table)));
}

std::optional<Failure> takeOnePieceTable(Builder& builder, const FileRef& file) {
  if (!mayBeAnimationCfg(file.path())) return std::nullopt;
  return {takeTable(builder, file)};
}

void wantOnePieceFiles(Builder& builder) {
  const NamedMaterials& own = namedMaterialsOf(builder.model);
  if (!hasPlayersName(builder.model)) return;
  if (!own.listedClips) builder.lack(wantBeside(builder, {"animation.cfg"}, kPartsRound, true));
  if (own.skinFiles.empty()) {
    const std::string skin = own.ownsFolder ? "default.skin" : "nonseg_default.skin";
    builder.lack(wantBeside(builder, {skin}, kPartsRound, true));
  }
}

}  // namespace mdl::quake3
