#include "animation/clip_list.h"

#include <algorithm>

#include "animation/clip_names.h"
#include "animation/clip_tables.h"
#include "base/text.h"

namespace mdl {
namespace {

struct SourceText {
  const char* code;
  const char* words;
};

// In the order of ClipSource.
constexpr SourceText kSourceTexts[] = {
    {"parameter", "the clips parameter"},
    {"framegroups", "the .framegroups file"},
    {"quakec", "the QuakeC source"},
    {"names", "frame names and groups"},
    {"quake2-player", "Quake II's player numbering"},
    {"stock-quake", "Quake's numbering for this file name"},
    {"none", "nothing: the frame names give no hint"},
};

bool hasGroups(const Model& model) {
  return std::any_of(model.frames.begin(), model.frames.end(),
                     [](const Frame& frame) { return frame.isGroup; });
}

// Exporters leave a few stray names ("Basis") in a run of "frameN", so a clear majority decides.
// A name that no other pose shares says nothing about animation either.
bool namesSayNothing(const Model& model, const std::vector<Clip>& clips) {
  uint64_t telling = 0;
  for (const Clip& clip : clips) {
    if (clip.count > 1 && !isGenericName(clip.name)) telling += clip.count;
  }
  return !hasGroups(model) && telling * 4 < model.poseCount();
}

// A monster may have 198 frames by chance, but its clips would not also start where a player's do.
bool startsMatch(const std::vector<Clip>& clips, const std::vector<Clip>& table) {
  size_t matches = 0;
  for (const Clip& clip : clips) {
    for (const Clip& known : table) matches += clip.first == known.first && clip.first > 0 ? 1 : 0;
  }
  return matches * 2 >= clips.size();
}

}  // namespace

const char* clipSourceCode(ClipSource source) {
  return kSourceTexts[static_cast<size_t>(source)].code;
}

const char* describeClipSource(ClipSource source) {
  return kSourceTexts[static_cast<size_t>(source)].words;
}

ClipList inferClips(const Model& model, std::string_view fileName, bool isPlayer) {
  std::vector<Clip> named = clipsFromNames(model);
  const bool saysNothing = namesSayNothing(model, named);

  if (model.game == Game::Quake2 && (isPlayer || model.poseCount() == kQuake2PlayerFrames)) {
    std::vector<Clip> table = quake2PlayerClips();
    if (isPlayer || saysNothing || named.size() == 1 || startsMatch(named, table)) {
      return clipsFromFrames(model, std::move(table), ClipSource::Quake2Player);
    }
  }
  if (saysNothing && model.game != Game::GameStudio) {
    std::vector<Clip> stock = stockQuakeClips(fileName);
    if (!stock.empty() && stock.back().first + stock.back().count <= model.frames.size()) {
      return clipsFromFrames(model, std::move(stock), ClipSource::StockQuake);
    }
  }
  const bool isOneRun = named.size() == 1 && saysNothing;
  makeNamesUnique(named);
  return {std::move(named), isOneRun ? ClipSource::None : ClipSource::Names};
}

ClipList clipsFromFrames(const Model& model, std::vector<Clip> clips, ClipSource source) {
  const size_t frames = model.frames.size();
  const auto poseOf = [&](uint64_t frame) {
    return frame < frames ? model.frames[static_cast<size_t>(frame)].firstPose : model.poseCount();
  };
  std::erase_if(clips, [&](const Clip& clip) { return clip.first >= frames || clip.count == 0; });
  uint32_t end = 0;
  for (Clip& clip : clips) {
    clip.count = poseOf(uint64_t{clip.first} + clip.count) - poseOf(clip.first);
    clip.first = poseOf(clip.first);
    end = std::max(end, clip.first + clip.count);
  }
  if (end < model.poseCount()) clips.push_back({"extra", end, model.poseCount() - end});
  makeNamesUnique(clips);
  return {std::move(clips), source};
}

Clip defaultClip(const Model& model, const ClipList& list) {
  for (const char* word : {"idle", "stand", "stnd", "hover", "rest"}) {
    for (const Clip& clip : list.clips) {
      if (clip.count > 1 && lowerCase(clip.name).starts_with(word)) return clip;
    }
  }
  for (const Clip& clip : list.clips) {
    if (clip.count > 1) return clip;
  }
  // Many poses, each under a name of its own, are more likely one animation than as many states.
  constexpr size_t kMostStates = 3;
  if (list.source == ClipSource::Names && list.clips.size() > kMostStates && !hasGroups(model)) {
    return {std::string(kAllPoses), 0, model.poseCount()};
  }
  return list.clips.front();
}

}  // namespace mdl
