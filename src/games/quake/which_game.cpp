#include "games/quake/which_game.h"

#include "animation/clip_files.h"
#include "files/file_names.h"
#include "formats/game_rules.h"
#include "formats/games.h"
#include "games/quake/hexen2.h"
#include "games/quake/quake_flags.h"
#include "games/quake/quake_mdl.h"

namespace mdl::quake {
namespace {

// Quake's own models, less those whose names Hexen II may use too, such as "fish" and "flame".
constexpr std::string_view kStockNames =
    "armor b_g_key b_s_key backpack boss demon dog end1 end2 end3 end4 enforcer g_light g_nail "
    "g_nail2 g_rock g_rock2 g_shot grenade h_demon h_dog h_guard h_hellkn h_knight h_mega h_ogre "
    "h_player h_shal h_shams h_wizard h_zombie hknight invisibl invulner k_spike knight m_g_key "
    "m_s_key missile ogre oldone player quaddama s_spike shalrath shambler soldier suit tarbaby "
    "v_axe v_light v_nail v_nail2 v_rock v_rock2 v_shot v_shot2 v_spike w_g_key w_s_key w_spike "
    "wizard zom_gib zombie";

// What one model's flags and skin say for Hexen II. A folder's votes are added up, so one that is
// sure, or three that are likely, can be cancelled by a single vote for Quake.
enum Vote : int8_t { kQuake = -3, kCannotTell = 0, kLikelyHexen2 = 1, kSurelyHexen2 = 3 };

bool hasStockName(std::string_view path) {
  return isOneOf(lowerCase(path::stem(path)), kStockNames);
}

bool isFlaggedAsHexen2(const Model& model) {
  return hasHexen2Flags(model.details.flags.value_or(0));
}

// docs/testing.md has how many real skins of each game these ratios tell apart.
Vote voteOf(const Model& model) {
  if (isFlaggedAsHexen2(model)) return kSurelyHexen2;
  const float ratio = hexen2::roughnessRatio(model);
  return ratio < 0.5F   ? kSurelyHexen2
         : ratio < 0.8F ? kLikelyHexen2
         : ratio > 1.1F ? kQuake
                        : kCannotTell;
}

std::string summariseVote(Bytes bytes) {
  if (asChars(bytes).starts_with("RAPO")) return join({int{kSurelyHexen2}});
  const Result<Model> model = loadMdl(bytes);
  return model ? join({int{voteOf(*model)}}) : "";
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

}  // namespace

bool isInProgs(std::string_view path) {
  return contains("/" + path::normalise(path), "/progs/");
}

void guessGame(Model& model) {
  if (hasStockName(model.path)) return;
  const bool looksLikeHexen2 = voteOf(model) == kSurelyHexen2;
  if (isInProgs(model.path)) {
    model.guess = {.needsNeighbours = looksLikeHexen2};
  } else if (!looksLikeHexen2) {
    model.guess = {.isDefault = true};
  } else {
    const bool isFromColours = !isFlaggedAsHexen2(model);
    model.game = hexen2::kCode;
    model.guess = {isFromColours ? "Its skin suggests Hexen II, so it has that game's colours."
                                 : "Its flags suggest Hexen II, so it has that game's colours.",
                   isFromColours};
  }
}

void askNeighbours(Builder& builder) {
  Model& model = builder.model;
  if (!model.guess.isDefault && !model.guess.isFromColours) return;
  int sum = voteOf(*builder.report.stored);
  if (sum == kQuake) return;
  for (const FileId id : sampleNeighbours(builder)) {
    sum += hasStockName(builder.index.path(id))
               ? kQuake
               : parseWholeNumber(builder.summary(id, summariseVote)).value_or(kCannotTell);
  }
  const bool isHexen2 = sum >= kSurelyHexen2;
  if (isHexen2 && model.guess.isDefault) {
    followGame(
        model, hexen2::kGame,
        {"The models around it suggest Hexen II, so it has that game's colours.", true, true});
  } else if (!isHexen2 && model.guess.isFromColours) {
    followGame(model, *findGame(model.formatGame), {.needsNeighbours = true, .isDefault = true});
  }
}

void heedQuakeC(Model& model) {
  if (model.clips.source == &kFromQuakeC && (model.guess.isDefault || model.guess.isFromColours))
    followGame(model, *findGame(model.formatGame));
}

}  // namespace mdl::quake
