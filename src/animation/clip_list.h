#pragma once

#include <string_view>
#include <vector>

#include "model/clip.h"
#include "model/model.h"

namespace mdl {

enum class ClipSource : uint8_t {
  Parameter,
  FrameGroups,
  QuakeC,
  Names,
  Quake2Player,
  StockQuake,
  None
};

// For programs ("stock-quake") and for people ("Quake's own numbering …").
const char* clipSourceCode(ClipSource source);
const char* describeClipSource(ClipSource source);

// At least one clip, each inside the model and with a name of its own.
struct ClipList {
  std::vector<Clip> clips;
  ClipSource source = ClipSource::None;
};

// The best list that the model and its file name give by themselves.
// `isPlayer` says that it is known to be a Quake II player or a player's weapon.
ClipList inferClips(const Model& model, std::string_view fileName, bool isPlayer = false);

// Turns clips that count in frames into a list that counts in poses. Parts beyond the model's end
// are cut off, and frames beyond the last clip form one more.
ClipList clipsFromFrames(const Model& model, std::vector<Clip> clips, ClipSource source);

// The name of the clip that plays every pose in turn. It is always available, and in no list.
inline constexpr std::string_view kAllPoses = "*";

// What to play first: standing about if there is such a clip, else the first that moves.
Clip defaultClip(const Model& model, const ClipList& list);

}  // namespace mdl
