#include "animation/clip_list.h"

#include <algorithm>

#include "animation/clip_names.h"
#include "base/text.h"

namespace mdl {
namespace {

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

bool hasOneStem(const Model& model, const std::vector<Clip>& clips) {
  const Clip* longest = clips.data();
  for (const Clip& clip : clips) longest = clip.count > longest->count ? &clip : longest;
  uint64_t alike = 0;
  for (const Clip& clip : clips) alike += clip.name == longest->name ? clip.count : 0;
  return !hasGroups(model) && alike * 4 > uint64_t{model.poseCount()} * 3;
}

}  // namespace

NamedClips clipsByName(const Model& model) {
  std::vector<Clip> clips = clipsFromNames(model);
  const bool saysNothing = namesSayNothing(model, clips);
  const bool isOneRun = clips.size() == 1 && saysNothing;
  const bool isAlike = hasOneStem(model, clips);
  makeNamesUnique(clips);
  return {{std::move(clips), isOneRun ? &kFromNothing : &kFromNames}, saysNothing, isAlike};
}

std::vector<Clip> readClipTable(std::string_view table) {
  const std::vector<std::string_view> words = split(table, " ");
  std::vector<Clip> clips;
  uint32_t first = 0;
  for (size_t i = 0; i + 1 < words.size(); i += 2) {
    const uint32_t count = parseWholeNumber(words[i + 1]).value_or(1);
    clips.push_back({std::string(words[i]), first, count});
    first += count;
  }
  return clips;
}

ClipList clipsFromFrames(const Model& model, std::vector<Clip> clips, const ClipSource& source) {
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
  return {std::move(clips), &source};
}

Clip defaultClip(const Model& model, const ClipList& list) {
  if (model.clips.opening) return list.clips[list.opening.value_or(0)];
  for (const char* word : {"idle", "stand", "stnd", "hover", "rest"}) {
    for (const Clip& clip : list.clips) {
      // Exporters put a skeleton's name first, as in "Armature|idle".
      const size_t start = clip.name.find_last_of(".|") + 1;
      const std::string name = lowerCase(clip.name);
      if (clip.count > 1 && (name.starts_with(word) || name.substr(start).starts_with(word)))
        return clip;
    }
  }
  // A still pose that is called idle beats a death, and nothing else that moves.
  const auto rankOf = [](const Clip& clip) {
    const Calm calm = calmOf(clip.name);
    if (clip.count == 1) return calm == Calm::MayBeIdle ? 2 : 0;
    return calm == Calm::Dying ? 1 : calm == Calm::Unknown ? 3 : 4;
  };
  const auto moves = [](const Clip& clip) { return clip.count > 1; };
  if (std::any_of(list.clips.begin(), list.clips.end(), moves)) {
    return *std::max_element(list.clips.begin(), list.clips.end(),
                             [&](const Clip& a, const Clip& b) { return rankOf(a) < rankOf(b); });
  }
  // Many poses, each under a name of its own, are more likely one animation than as many states.
  constexpr size_t kMostStates = 3;
  if (list.source == &kFromNames && list.clips.size() > kMostStates && !hasGroups(model)) {
    return {std::string(kAllPoses), 0, model.poseCount()};
  }
  return list.clips.front();
}

}  // namespace mdl
