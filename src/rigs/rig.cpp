#include "rigs/rig.h"

#include "animation/clip_names.h"
#include "base/encoding.h"
#include "meshes/frame_list.h"
#include "rigs/joint_keys.h"

namespace mdl {
namespace {

using Text = std::string_view;

constexpr ClipSource kFromAnimations{"file", "its own animations"};
constexpr ClipSource kFromAnimationFiles{"animation-files", "the animation files"};

// The file "pistol-reload" has the clip "reload" of the mesh "pistol".
std::string clipNameOf(Text file, Text home) {
  const Text stem = path::stem(file.empty() ? home : file);
  const Text own = path::stem(home);
  const bool isLonger = stem.size() > own.size() + 1 &&
                        equalsIgnoringCase(stem.substr(0, own.size()), own) &&
                        contains("-_. ", stem.substr(own.size(), 1));
  return printable(isLonger ? stem.substr(own.size() + 1) : stem);
}

}  // namespace

Fit fitOn(const Model& mesh, const Animation& animation) {
  return fitOf(animation, *mesh.skeleton, jointKeysOf(mesh).joints);
}

Failure addAnimation(Model& model, const Animation& animation, Text file) {
  std::vector<Rig::Source>& sources = rigOf(model).sources;
  const Skeleton& skeleton = *model.skeleton;
  JointKeys& keys = jointKeysOf(model);
  const auto isSame = [&](const Rig::Source& source) { return source.file == file; };
  if (std::any_of(sources.begin(), sources.end(), isSame))
    return Diagnostic{errors::kCompanionFile, "is part of the model already."};
  const uint32_t first = sources.empty() ? 0 : model.poseCount();
  const int64_t poses = int64_t{first} + animation.frames;
  int64_t clips = std::ssize(animation.clips);
  for (const Rig::Source& source : sources) clips += std::ssize(source.clips);
  if (Failure failure = checkCounts(
          {{"frames in all", poses, 1, limits::kPoses},
           {"clips in all", clips, 1, limits::kClips},
           {"keys in all", poses * static_cast<int64_t>(keys.joints), 0, limits::kUnpackedKeys}}))
    return failure;
  std::vector<Joint> frames = retarget(animation, skeleton, keys.joints);
  if (!bringIntoRange(skeleton, frames, keys.joints))
    return damaged({"its frames move a joint further than a number can say"});

  if (sources.empty()) {
    model.poses.clear();
    model.frames.clear();
  }
  keys.runs.push_back({first, std::make_shared<const std::vector<Joint>>(std::move(frames))});
  for (uint32_t i = 0; i < animation.frames; ++i) {
    model.poses.emplace_back();
    addSingleFrame(model);
  }
  sources.push_back({std::string(file), animation.clips, fitOn(model, animation),
                     compareJoints(animation, skeleton, keys.joints), animation.omitsValues});
  for (Clip& clip : sources.back().clips) clip.first += first;
  return {};
}

const Rig::Source* Rig::ownAnimation() const {
  for (const Source& source : sources) {
    if (prefersNumberedImages && equalsIgnoringCase(path::stem(source.file), path::stem(home)))
      return &source;
  }
  return nullptr;
}

ClipList clipsOfRig(const Model& model) {
  const Rig& rig = rigOf(model);
  if (rig.sources.empty()) return {{{"rest", 0, 1}}};
  ClipList list{{}, rig.sources.back().file.empty() ? &kFromAnimations : &kFromAnimationFiles};
  for (const Rig::Source& source : rig.sources) {
    for (Clip clip : source.clips) {
      // Some exporters give every file's one animation the same name.
      const auto hasItsName = [&](const Clip& each) { return each.name == clip.name; };
      if (clip.name.empty() || (source.clips.size() == 1 &&
                                std::any_of(list.clips.begin(), list.clips.end(), hasItsName)))
        clip.name = clipNameOf(source.file, rig.home);
      list.clips.push_back(std::move(clip));
    }
  }
  makeNamesUnique(list.clips);
  return list;
}

}  // namespace mdl
