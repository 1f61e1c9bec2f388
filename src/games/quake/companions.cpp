#include "base/path.h"
#include "companions/additions.h"
#include "formats/game_rules.h"
#include "formats/games.h"
#include "games/quake/hexen2.h"
#include "games/quake/quake.h"
#include "games/quake/quake_mdl.h"
#include "games/quake/replacements.h"
#include "games/quake/sidecar_files.h"

namespace mdl::quake {
namespace {

std::optional<FileId> nearestPalette(const FileIndex& index, std::string_view modelPath,
                                     bool isHexen2) {
  const std::vector<std::string_view> folders = path::foldersAbove(modelPath);
  if (const auto own = index.find(join({folders[0], path::stem(modelPath), ".pal"}))) return own;
  for (const std::string_view folder : folders) {
    for (const char* name : {"gfx/palette.lmp", "palette.lmp", "palette.pal", "palette.pcx"}) {
      if (const auto found = index.find(join({folder, name}))) return found;
    }
  }
  for (const FileId id : index.inFolder(folders[0])) {
    if (hasExtension(index.path(id), "pal")) return id;
  }
  // Some engines run both games from one folder. Only Quake keeps its models in "progs".
  const bool isInProgs = contains(join({"/", modelPath}), "/progs/");
  for (const std::string_view folder : folders) {
    const auto quakes = index.find(join({folder, "id1/gfx/palette.lmp"}));
    const auto hexens = index.find(join({folder, "data1/gfx/palette.lmp"}));
    if (quakes && !isHexen2 && (isInProgs || !hexens)) return quakes;
    if (hexens) return hexens;
  }
  return std::nullopt;
}

// colormap.lmp ends with the number of fullbright colours, which is 32 in Quake and 1 in Hexen II.
void considerLightingTable(Builder& builder, FileId palette) {
  const auto table = builder.index.find(
      join({path::folder(builder.index.normalisedPath(palette)), "colormap.lmp"}));
  if (!table) return;
  builder.passOver(*table);
  const Result<Bytes> bytes = builder.bytes(builder.file(*table));
  if (bytes && (bytes->size() != 64 * kPaletteSize + 1 || bytes->back() != 1)) return;
  if (builder.note(*table, kBadCompanion, bytes.failure()))
    followGame(builder.model, hexen2::kGame);
}

// A few of the models in the same folder, or in the one above if those are too few.
std::vector<FileId> sampleNeighbours(const Builder& builder) {
  constexpr size_t kLeast = 4;
  constexpr size_t kMost = 16;
  std::vector<FileId> all;
  const std::string_view own = path::folder(builder.path);
  for (const std::string_view folder : {own, path::parent(own)}) {
    for (const FileId id : builder.index.inFolder(folder)) {
      const std::string& name = builder.index.normalisedPath(id);
      if (builder.index.isModel(id) && hasExtension(name, "mdl")) all.push_back(id);
    }
    if (all.size() > kLeast || own.empty()) break;
  }
  std::vector<FileId> sample;
  const size_t count = std::min(all.size(), kMost);
  // The same few for every model there, so that each is read once.
  for (size_t i = 0; i < count; ++i) {
    const FileId id = all[i * all.size() / count];
    if (builder.index.normalisedPath(id) != builder.path) sample.push_back(id);
  }
  return sample;
}

// The code of the game that a model seems to be from, or "".
std::string voteOf(Bytes bytes) {
  constexpr float kLikelyHexen2 = 0.8F;
  if (asChars(bytes).starts_with("RAPO")) return hexen2::kCode;
  const Result<Model> model = loadMdl(bytes);
  if (!model) return "";
  const bool isHexen2 = model->guess.words || hexen2::roughnessRatio(*model) < kLikelyHexen2;
  return isHexen2 ? hexen2::kCode : "quake";
}

// Only about half of Hexen II's skins give themselves away, and a few of Quake's seem to, so the
// other models in the folder decide whatever is not beyond doubt.
void askNeighbours(Builder& builder) {
  constexpr float kSurelyHexen2 = 0.5F;
  constexpr float kSurelyQuake = 1.25F;
  constexpr int kEnoughToOverrule = 6;
  Model& model = builder.model;
  const bool isGuessed = model.guess.isFromColours;
  // Hexen II keeps no models in "progs".
  if (!isGuessed && contains("/" + builder.path, "/progs/")) return;
  const float own = hexen2::roughnessRatio(*builder.report.stored);
  if (own < kSurelyHexen2 || own > kSurelyQuake) return;

  int forQuake = 0;
  int forHexen2 = 0;
  for (const FileId id : sampleNeighbours(builder)) {
    const std::string_view vote = builder.summary(id, voteOf);
    if (!vote.empty()) ++(vote == hexen2::kCode ? forHexen2 : forQuake);
  }
  if (!isGuessed && forHexen2 > 0 && forHexen2 * 3 >= forQuake) {
    followGame(
        model, hexen2::kGame,
        {"The models around it suggest Hexen II, so it has that game's colours.", true, true});
  } else if (isGuessed && forHexen2 == 0 && forQuake >= kEnoughToOverrule) {
    followGame(model, *findGame(model.formatGame), {.needsNeighbours = true});
  }
}

}  // namespace

std::optional<FileId> findPalette(Builder& builder) {
  if (!builder.model.usesPalette()) return std::nullopt;
  const std::optional<FileId> file =
      nearestPalette(builder.index, builder.path, builder.model.shownGame() == hexen2::kCode);
  if (file)
    builder.note(*file, kBadPaletteFile, setPalette(builder, builder.file(*file)).failure());
  return file;
}

void search(Builder& builder) {
  const Model& model = builder.model;
  const bool isInDoubt =
      model.usesPalette() && (model.game != hexen2::kCode || model.guess.isFromColours);
  const std::optional<FileId> palette = findPalette(builder);
  if (isInDoubt && palette) considerLightingTable(builder, *palette);
  findReplacementSkins(builder);
  findClips(builder);
  if (isInDoubt && !palette) askNeighbours(builder);
}

void build(Builder& builder) {
  if (builder.model.usesPalette() && contains("/" + builder.path, "/data1/models/"))
    followGame(builder.model, hexen2::kGame);
  builder.search();
  applyChoices(builder);
}

extern const GameFiles kFiles{.modelFolders = "progs",
                              .rootFiles = "gfx/palette.lmp",
                              .baseFolders = "id1",
                              .search = search,
                              .add = addFile,
                              .alternativesOf = alternativesOf};

}  // namespace mdl::quake
