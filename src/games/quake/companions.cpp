#include "base/path.h"
#include "companions/shared_rules.h"
#include "games/dressing.h"
#include "games/games.h"
#include "games/quake/hexen2.h"
#include "games/quake/quake.h"
#include "games/quake/quake_mdl.h"

namespace mdl::quake {
namespace {

std::optional<FileId> findPalette(const FileIndex& index, std::string_view modelPath,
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
void considerLightingTable(CompanionSearch& search, FileId palette) {
  const auto table =
      search.index.find(join({path::folder(search.index.normalisedPath(palette)), "colormap.lmp"}));
  if (!table) return;
  search.markSettled(*table);
  search.consider(*table, kBadCompanion, [&search, id = *table](UserFile& file) -> Failure {
    if (file.bytes.size() != 64 * kPaletteSize + 1 || file.bytes.back() != 1) return {};
    followGame(search.model, hexen2::kGame);
    search.markUsed(id);
    return {};
  });
}

// A few of the models in the same folder, or in the one above if those are too few.
std::vector<FileId> sampleNeighbours(const CompanionSearch& search) {
  constexpr size_t kLeast = 4;
  constexpr size_t kMost = 16;
  std::vector<FileId> all;
  const std::string_view own = path::folder(search.path);
  for (const std::string_view folder : {own, path::parent(own)}) {
    for (const FileId id : search.index.inFolder(folder)) {
      const std::string& name = search.index.normalisedPath(id);
      if (search.index.isModel(id) && hasExtension(name, "mdl")) all.push_back(id);
    }
    if (all.size() > kLeast || own.empty()) break;
  }
  std::vector<FileId> sample;
  const size_t count = std::min(all.size(), kMost);
  // The same few for every model there, so that each is read once.
  for (size_t i = 0; i < count; ++i) {
    const FileId id = all[i * all.size() / count];
    if (search.index.normalisedPath(id) != search.path) sample.push_back(id);
  }
  return sample;
}

enum Vote : uint8_t { kUnread, kAbstains, kForQuake, kForHexen2 };

Vote voteOf(Bytes bytes) {
  constexpr float kLikelyHexen2 = 0.8F;
  if (asChars(bytes).starts_with("RAPO")) return kForHexen2;
  const Result<Model> model = loadMdl(bytes);
  if (!model) return kAbstains;
  return model->guess.words || hexen2::roughnessRatio(*model) < kLikelyHexen2 ? kForHexen2
                                                                              : kForQuake;
}

// Only about half of Hexen II's skins give themselves away, and a few of Quake's seem to, so the
// other models in the folder decide whatever is not beyond doubt.
void askNeighbours(CompanionSearch& search) {
  constexpr float kSurelyHexen2 = 0.5F;
  constexpr float kSurelyQuake = 1.25F;
  constexpr int kEnoughToOverrule = 6;
  const bool isGuessed = search.model.guess.isFromColours;
  const float own = hexen2::roughnessRatio(search.model);
  // Hexen II keeps no models in "progs".
  if (own < kSurelyHexen2 || own > kSurelyQuake ||
      (!isGuessed && contains("/" + search.path, "/progs/")))
    return;
  const FileIndex& index = search.index;
  const std::vector<FileId> neighbours = sampleNeighbours(search);
  for (const FileId id : neighbours) {
    if (index.memo(id) != kUnread) continue;
    search.consider(id, nullptr, [&index, id](UserFile& file) -> Failure {
      index.memo(id) = voteOf(file.bytes);
      return {};
    });
  }
  search.finish = [&model = search.model, &index, neighbours, isGuessed] {
    int votes[kForHexen2 + 1] = {};
    for (const FileId id : neighbours) ++votes[index.memo(id)];
    if (!isGuessed && votes[kForHexen2] > 0 && votes[kForHexen2] * 3 >= votes[kForQuake]) {
      followGame(
          model, hexen2::kGame,
          {"The models around it suggest Hexen II, so it has that game's colours.", true, true});
    } else if (isGuessed && votes[kForHexen2] == 0 && votes[kForQuake] >= kEnoughToOverrule) {
      followGame(model, *allGames()[gameNumber(model.formatGame)], {.needsNeighbours = true});
    }
  };
}

}  // namespace

std::optional<FileId> wantPalette(CompanionSearch& search) {
  const std::optional<FileId> file =
      search.model.usesPalette()
          ? findPalette(search.index, search.path, search.model.shownGame() == hexen2::kGame.code)
          : std::nullopt;
  if (file) {
    search.want(*file, "bad-palette-file",
                [&search](UserFile& content) { return setPalette(search.model, content); });
  }
  return file;
}

void findCompanions(CompanionSearch& search) {
  Model& model = search.model;
  if (model.usesPalette() && contains("/" + search.path, "/data1/models/"))
    followGame(model, hexen2::kGame);
  const bool isOpen = model.game != hexen2::kGame.code || model.guess.isFromColours;
  const std::optional<FileId> palette = wantPalette(search);
  if (isOpen && model.usesPalette())
    palette ? considerLightingTable(search, *palette) : askNeighbours(search);
  wantReplacementSkins(search);
  wantClipFile(search);
}

extern const GameFiles kFiles{
    .modelFolders = "progs", .baseFolders = "id1", .findCompanions = findCompanions};

}  // namespace mdl::quake
