#include "base/path.h"
#include "companions/shared_rules.h"
#include "games/load_model.h"
#include "games/quake/hexen2.h"
#include "games/quake/quake.h"

namespace mdl::quake {
namespace {

std::optional<FileId> findPalette(const FileIndex& index, std::string_view modelPath) {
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
  for (const std::string_view folder : folders) {
    for (const char* baseGame : {"id1/", "data1/"}) {
      if (const auto found = index.find(join({folder, baseGame, "gfx/palette.lmp"}))) return found;
    }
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

}  // namespace

std::optional<FileId> wantPalette(CompanionSearch& search) {
  const std::optional<FileId> file =
      search.model.usesPalette() ? findPalette(search.index, search.path) : std::nullopt;
  if (file) {
    search.want(*file, "bad-palette-file",
                [&search](UserFile& content) { return setPalette(search.model, content); });
  }
  return file;
}

void findCompanions(CompanionSearch& search) {
  const bool mayBeHexen2 = search.model.game != hexen2::kGame.code && search.model.usesPalette();
  if (mayBeHexen2 && contains("/" + search.path, "/data1/models/"))
    followGame(search.model, hexen2::kGame);
  if (const auto palette = wantPalette(search); palette && mayBeHexen2)
    considerLightingTable(search, *palette);
  wantReplacementSkins(search);
  wantClipFile(search);
}

extern const GameFiles kFiles{
    .modelFolders = "progs", .baseFolders = "id1", .findCompanions = findCompanions};

}  // namespace mdl::quake
