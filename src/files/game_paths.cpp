#include "files/game_paths.h"

#include <algorithm>
#include <tuple>

#include "base/path.h"
#include "base/text.h"

namespace mdl {

Match matchOf(std::string_view place, std::string_view wanted) {
  if (path::name(place) != path::name(wanted)) return Match::None;
  const std::string whole = join({"/", place});
  if (whole.ends_with(join({"/", wanted}))) return Match::ByPath;
  const std::string_view top = wanted.substr(0, wanted.find('/'));
  return contains(whole, join({"/", top, "/"})) ? Match::None : Match::ByName;
}

std::optional<FileId> findInGame(const FileIndex& index, std::string_view wanted,
                                 std::string_view home, Match least) {
  std::optional<FileId> best;
  std::tuple<Match, ptrdiff_t, size_t> bestRank{};
  for (const FileId id : index.withStem(path::stem(wanted))) {
    const std::string& place = index.normalisedPath(id);
    const Match match = matchOf(place, wanted);
    if (match < least) continue;
    const ptrdiff_t alike =
        std::mismatch(place.rbegin(), place.rend(), wanted.rbegin(), wanted.rend()).first -
        place.rbegin();
    const std::tuple rank(match, alike, path::sharedStart(place, home));
    if (!best || rank > bestRank) best = id;
    bestRank = std::max(bestRank, rank);
  }
  return best;
}

}  // namespace mdl
