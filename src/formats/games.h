#pragma once

#include "formats/game.h"

// The games of this build, in the order of the list in CMakeLists.txt.
namespace mdl {

std::span<const Game* const> allGames();
// These two are in the same order.
std::span<const GameFiles* const> allGameFiles();
std::span<const GameChecks* const> allGameChecks();

struct Document;
struct Variation;

// What few embeds need. In a build that leaves a step out it is null, and the element moves to a
// build that has it.
struct OptionalSteps {
  Diagnostic (*identify)(Bytes start, std::string_view whatOpens) = nullptr;
  Result<Palette> (*loadPalette)(Bytes bytes) = nullptr;  // Without it, only raw ones are read.
  std::shared_ptr<const Document> (*variantOf)(const std::shared_ptr<const Document>& original,
                                               const Variation& variation) = nullptr;
  const GameFiles& (*filesOf)(const Model& model) = nullptr;
};

// From the build's table in src/builds.
// NOLINTNEXTLINE(bugprone-dynamic-static-initializers): it is a constant.
extern const OptionalSteps kOptionalSteps;

// Null if this build lacks it.
const Game* findGame(std::string_view code);

// The place of a game in those lists, or their length if this build lacks it.
size_t gameNumber(std::string_view code);

inline const Game& gameOf(const Model& model) {
  return *allGames()[gameNumber(model.game)];
}
inline const GameFiles& filesOf(const Model& model) {
  return *allGameFiles()[gameNumber(model.game)];
}
inline const GameChecks& checksOf(const Model& model) {
  return *allGameChecks()[gameNumber(model.game)];
}

// Says what a file that no game here reads is, as the rest of a sentence that starts with its name.
Diagnostic whyNotAModel(Bytes start);
// The same, for a file that no decoder here reads. It gives `otherwise` if there is nothing to add.
Diagnostic whyNotAnImage(Bytes start, Diagnostic otherwise);

}  // namespace mdl
