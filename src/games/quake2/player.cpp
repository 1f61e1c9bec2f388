#include "games/quake2/player.h"

#include "animation/clip_list.h"
#include "base/path.h"
#include "base/text.h"
#include "games/quake/stock_clips.h"

namespace mdl::quake2 {
namespace {

constexpr const char* kTable =
    "stand 40 run 6 attack 8 pain1 4 pain2 4 pain3 4 jump 6 flip 12 salute 11 taunt 17 wave 11 "
    "point 12 crstnd 19 crwalk 6 crattak 9 crpain 4 crdeath 5 death1 6 death2 6 death3 8";

constexpr ClipSource kFromPlayerTable{"quake2-player", "Quake II's player numbering"};

// A monster may have 198 frames by chance, but its clips would not also start where a player's do.
bool startsMatch(const std::vector<Clip>& clips, const std::vector<Clip>& table) {
  size_t matches = 0;
  for (const Clip& clip : clips) {
    for (const Clip& known : table) matches += clip.first == known.first && clip.first > 0 ? 1 : 0;
  }
  return matches * 2 >= clips.size();
}

bool looksLikePlayer(const Model& model) {
  if (model.poseCount() != kPlayerFrames) return false;
  const NamedClips named = clipsByName(model);
  const std::vector<Clip>& clips = named.list.clips;
  return named.saysNothing || clips.size() == 1 || startsMatch(clips, readClipTable(kTable));
}

}  // namespace

bool isPortraitName(std::string_view path) {
  return lowerCase(path::stem(path)).ends_with("_i");
}

bool isWeaponName(std::string_view path) {
  const std::string stem = lowerCase(path::stem(path));
  return stem.starts_with("weapon") || stem.starts_with("w_") || stem == "a_grenades";
}

ClipList playerClips(const Model& model) {
  return clipsFromFrames(model, readClipTable(kTable), kFromPlayerTable);
}

bool hasPlayerClips(const Model& model) {
  return model.clips.source == &kFromPlayerTable;
}

ClipList clipsOf(const Model& model) {
  // A weapon is known by its name alone, so that it has the same clips when shared without its
  // owner.
  const bool isWeapon = isWeaponName(model.path) && model.poseCount() == kWeaponFrames;
  if (isWeapon || looksLikePlayer(model)) return playerClips(model);
  return quake::clipsOrStock(model);
}

}  // namespace mdl::quake2
