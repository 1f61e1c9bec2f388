#include "games/rig/rig_kit.h"

#include <algorithm>

#include "animation/clip_list.h"
#include "animation/clip_names.h"
#include "base/encoding.h"
#include "games/common/frame_list.h"
#include "games/load_model.h"
#include "games/quake/stock_clips.h"
#include "games/rig/joint_keys.h"

namespace mdl {
namespace {

using Text = std::string_view;

constexpr ClipSource kFromAnimations{"file", "its own animations"};
constexpr ClipSource kFromAnimationFiles{"animation-files", "the animation files"};

Diagnostic misfit(const Model& mesh, const Animation& animation) {
  return {errors::kInvalid,
          join({"moves ", counted(animation.parents.size(), "joint"), ", which are not the ",
                *mesh.details.bones, " of ", printable(path::name(mesh.path)), "."})};
}

Fit fitOn(const Model& mesh, const Animation& animation) {
  return fitOf(animation, *mesh.skeleton, jointKeysOf(mesh).joints);
}

}  // namespace

void RigKit::settle(Model& model) {
  Wardrobe::settle(model);
  std::string loose;
  for (const Source& source : sources) {
    if (source.fit == Fit::Loose && loose.empty()) loose = source.file;
  }
  setWarning(
      model, "joints-differ",
      loose.empty()
          ? ""
          : join({"The joints of ", loose,
                  " are not all the mesh's, so they were paired as well as they could be."}));
  setWarning(model, "missing-mesh",
             motion ? "The file holds only animation. Open it together with its mesh." : "");
  const bool isMangled = hasNamesakeAnimation() && sources[0].omitsValues;
  setWarning(model, "base-frame",
             isMangled ? join({sources[0].file,
                               " leaves values to its base frame. Ironwail and QSS ignore that, "
                               "and will mangle the model."})
                       : "");
}

Failure RigKit::takeModel(Model& model, const UserFile& file, Fit least) {
  Result<Model> other = loadModel(file.path, file.bytes);
  if (!other) return other.error();
  const Text name = path::name(file.path);
  if (other->game != model.game || motion.has_value() == rigOf(*other).motion.has_value())
    return takeReplaced(model, *other);

  Model& mesh = motion ? *other : model;
  const Animation& animation = motion ? *motion : *rigOf(*other).motion;
  const std::string animationName = printable(motion ? path::name(model.path) : name);
  if (fitOn(mesh, animation) < least) return named(animationName, misfit(mesh, animation));
  if (Failure failure = rigOf(mesh).addAnimation(mesh, animation, animationName))
    return named(animationName, *failure);
  if (!motion) return {};
  mesh.path = model.path;
  model = std::move(mesh);
  return {};
}

Failure RigKit::addAnimation(Model& model, const Animation& animation, Text file) {
  Skeleton& skeleton = *model.skeleton;
  JointKeys& keys = jointKeysOf(model);
  const auto isSame = [&](const Source& source) { return source.file == file; };
  if (std::any_of(sources.begin(), sources.end(), isSame))
    return Diagnostic{errors::kCompanionFile, "is part of the model already."};
  const uint32_t first = sources.empty() ? 0 : model.poseCount();
  const int64_t poses = int64_t{first} + animation.frames;
  int64_t clips = std::ssize(animation.clips);
  for (const Source& source : sources) clips += std::ssize(source.clips);
  if (Failure failure = checkCounts(
          {{"frames in all", poses, 1, limits::kPoses},
           {"clips in all", clips, 1, limits::kClips},
           {"keys in all", poses * static_cast<int64_t>(keys.joints), 0, limits::kUnpackedKeys}}))
    return failure;
  std::vector<Joint> frames = retarget(animation, skeleton, keys.joints);
  if (!staysInRange(skeleton, frames, keys.joints))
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
                     animation.parents.size() == keys.joints, animation.omitsValues});
  for (Clip& clip : sources.back().clips) clip.first += first;
  return {};
}

bool RigKit::hasNamesakeAnimation() const {
  return sources.size() == 1 && prefersNumberedImages &&
         equalsIgnoringCase(path::stem(sources[0].file), path::stem(home));
}

// "pistol-reload.md5anim" is the clip "reload" of "pistol.md5mesh".
std::string RigKit::clipNameOf(Text file) const {
  const Text stem = path::stem(file.empty() ? Text(home) : file);
  const Text own = path::stem(home);
  const bool isLonger = stem.size() > own.size() + 1 &&
                        equalsIgnoringCase(stem.substr(0, own.size()), own) &&
                        contains("-_. ", stem.substr(own.size(), 1));
  return printable(isLonger ? stem.substr(own.size() + 1) : stem);
}

ClipList RigKit::ownClips(const Model& model) const {
  if (sources.empty()) return {{{"rest", 0, 1}}};
  // Game code steps a replacement at ten frames a second, whatever rate its exporter wrote.
  if (hasNamesakeAnimation() && replaced && replaced->frames <= model.poseCount()) {
    return replaced->clips.empty() ? ClipList{{{"frames", 0, model.poseCount()}}}
                                   : clipsFromFrames(model, replaced->clips, kFromReplaced);
  }
  if (hasNamesakeAnimation()) {
    ClipList stock = quake::clipsOrStock(model);
    if (stock.source != &kFromNothing && stock.source != &kFromNames) return stock;
  }
  ClipList list{{}, sources.back().file.empty() ? &kFromAnimations : &kFromAnimationFiles};
  for (const Source& source : sources) {
    for (Clip clip : source.clips) {
      // Some exporters give every file's one animation the same name.
      const auto isNamesake = [&](const Clip& each) { return each.name == clip.name; };
      if (clip.name.empty() || (source.clips.size() == 1 &&
                                std::any_of(list.clips.begin(), list.clips.end(), isNamesake)))
        clip.name = clipNameOf(source.file);
      list.clips.push_back(std::move(clip));
    }
  }
  makeNamesUnique(list.clips);
  return list;
}

}  // namespace mdl
