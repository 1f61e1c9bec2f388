#include "formats/games.h"

namespace mdl {

size_t gameNumber(std::string_view code) {
  size_t number = 0;
  while (number < allGames().size() && allGames()[number]->code != code) ++number;
  return number;
}

const Game* findGame(std::string_view code) {
  return gameNumber(code) < allGames().size() ? allGames()[gameNumber(code)] : nullptr;
}

Diagnostic whyNotAModel(Bytes start) {
  if (!kOptionalSteps.identify) return notInBuild();
  return kOptionalSteps.identify(
      start,
      "This viewer opens Quake, Quake II, Quake III, Hexen II, 3D GameStudio, Half-Life, Source, "
      "MD5 and IQM models, and sprites.");
}

Diagnostic whyNotAnImage(Bytes start, Diagnostic otherwise) {
  if (!kOptionalSteps.identify) return notInBuild();
  Diagnostic what = kOptionalSteps.identify(start, "");
  if (what.code == std::string_view(errors::kUnknownFormat)) return otherwise;
  return what;
}

}  // namespace mdl
