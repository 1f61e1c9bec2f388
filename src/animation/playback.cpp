#include "animation/playback.h"

#include <algorithm>
#include <cmath>
#include "base/maths.h"

namespace mdl {
namespace {

uint32_t wholePose(const Clip& clip, double position) {
  return static_cast<uint32_t>(
      std::clamp<double>(position, clip.first, clip.first + clip.count - 1));
}

}  // namespace

double poseSeconds(const Model& model, const Clip& clip, uint32_t pose) {
  if (clip.isSpan() && !clip.contains(pose + 1)) return 0;
  return clip.fps > 0 ? 1.0 / clip.fps : model.poses[pose].seconds;
}

double secondsToLastPose(const Model& model, const Clip& clip, double position) {
  uint32_t pose = wholePose(clip, position);
  double seconds = (pose - position) * poseSeconds(model, clip, pose);
  for (; clip.contains(pose + 1); ++pose) seconds += poseSeconds(model, clip, pose);
  return seconds;
}

double clipSeconds(const Model& model, const Clip& clip) {
  double seconds = 0;
  for (uint32_t pose = clip.loopStart(); clip.contains(pose); ++pose)
    seconds += poseSeconds(model, clip, pose);
  return seconds;
}

double advancePosition(const Model& model, const Clip& clip, double position, double seconds) {
  if (clip.isSpan() && !clip.moves()) return position;
  uint32_t pose = wholePose(clip, position);
  double intoPose = (position - pose) * poseSeconds(model, clip, pose) + seconds;
  for (; pose < clip.loopStart(); ++pose) {
    if (intoPose < poseSeconds(model, clip, pose)) break;
    intoPose -= poseSeconds(model, clip, pose);
  }
  if (intoPose >= poseSeconds(model, clip, pose))
    intoPose = leftOver(intoPose, clipSeconds(model, clip));
  while (intoPose >= poseSeconds(model, clip, pose)) {
    intoPose -= poseSeconds(model, clip, pose);
    pose = clip.contains(pose + 1) ? pose + 1 : clip.loopStart();
  }
  // Rounding must not carry the fraction up to the next pose, which may lie outside the clip.
  return pose + std::min(intoPose / poseSeconds(model, clip, pose), 1 - 1e-9);
}

double lastPosition(const Clip& clip) {
  return clip.first + clip.count - (clip.isSpan() ? 1 : 1e-3);
}

PoseBlend posesAt(const Clip& clip, double position) {
  const uint32_t from = wholePose(clip, position);
  const uint32_t to = clip.contains(from + 1)        ? from + 1
                      : clip.loops && !clip.isSpan() ? clip.loopStart()
                                                     : from;
  return {from, to, static_cast<float>(std::clamp(position - from, 0.0, 1.0))};
}

size_t skinFrameAt(std::span<const SkinFrame> frames, double seconds) {
  if (frames.size() < 2) return 0;
  double loop = 0;
  for (const SkinFrame& frame : frames) loop += frame.seconds;
  double left = leftOver(seconds, loop);
  size_t index = 0;
  while (index + 1 < frames.size() && left >= frames[index].seconds) {
    left -= frames[index++].seconds;
  }
  return index;
}

}  // namespace mdl
