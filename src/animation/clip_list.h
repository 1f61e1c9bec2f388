#pragma once

#include <string_view>
#include <vector>

#include "model/clip.h"
#include "model/model.h"

namespace mdl {

// What frame names and groups come to, before any table is consulted.
struct NamedClips {
  ClipList list;
  bool saysNothing = false;  // as "frame1" to "frame90" do
  bool hasOneStem = false;   // nearly every pose is named alike, if only after the model
};

NamedClips clipsByName(const Model& model);

// From "stand 9 walk 16": each clip's name, and its length in frames.
std::vector<Clip> readClipTable(std::string_view table);

// Turns clips that count in frames into a list that counts in poses. Parts beyond the model's end
// are cut off, and frames beyond the last clip form one more.
ClipList clipsFromFrames(const Model& model, std::vector<Clip> clips, const ClipSource& source);

// The name of the clip that plays every pose in turn. It is always available, and in no list.
inline constexpr std::string_view kAllPoses = "*";

// What to play first: standing about if there is such a clip, else the first that moves.
Clip defaultClip(const Model& model, const ClipList& list);

}  // namespace mdl
