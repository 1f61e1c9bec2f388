#include "base/path.h"
#include "companions/additions.h"
#include "formats/game_rules.h"
#include "formats/games.h"
#include "games/quake/hexen2.h"
#include "games/quake/quake.h"
#include "games/quake/replacements.h"
#include "games/quake/sidecar_files.h"
#include "games/quake/which_game.h"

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
  // Some engines run both games from one folder.
  const bool isQuakes = isInProgs(modelPath);
  for (const std::string_view folder : folders) {
    const auto quakes = index.find(join({folder, "id1/gfx/palette.lmp"}));
    const auto hexens = index.find(join({folder, "data1/gfx/palette.lmp"}));
    if (quakes && !isHexen2 && (isQuakes || !hexens)) return quakes;
    if (hexens && !isQuakes) return hexens;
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
  heedQuakeC(builder.model);
}

extern const GameFiles kFiles{.modelFolders = "progs",
                              .rootFiles = "gfx/palette.lmp",
                              .baseFolders = "id1",
                              .search = search,
                              .add = addFile,
                              .alternativesOf = alternativesOf};

}  // namespace mdl::quake
