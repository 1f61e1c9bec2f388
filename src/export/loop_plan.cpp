#include "export/loop_plan.h"

#include <algorithm>
#include <cmath>

#include "base/sort.h"

namespace mdl {
namespace {

constexpr double kTurntableSeconds = 4;
constexpr double kLongestSeconds = 600;
constexpr double kMostFrames = 600;
// In centiseconds. Browsers slow a frame of less than 2 down to 10.
constexpr double kUsualDelay = 5;
constexpr double kShortestDelay = 2;
// Keeps a frame that falls on the very start of a pose from rounding to the one before.
constexpr double kNudgeSeconds = 1e-6;

// How many times a period best fits into a length: once at least.
double fits(double period, double length) {
  return std::max(std::round(length / period), 1.0);
}

double skinLoopSeconds(const Viewer& viewer) {
  if (const Clip* legs = viewer.legs())
    return legs->moves() ? clipSeconds(viewer.document()->model, *legs) : 0;
  if (const Viewer* other = viewer.beside();
      other && other->clip().moves() && !viewer.clip().moves())
    return clipSeconds(other->document()->model, other->clip());
  std::vector<double> frequencies;
  const Scene scene = viewer.scene(1);
  for (const Part& part : scene.parts) {
    for (const Mesh& mesh : part.model().meshes) {
      const double seconds = Model::loopSecondsOf(part.model().materialOn(mesh, part.skin));
      if (seconds > 0) frequencies.push_back(1 / seconds);
    }
  }
  sortInPlace(frequencies, std::less());
  frequencies.erase(std::unique(frequencies.begin(), frequencies.end()), frequencies.end());
  return frequencies.size() == 1 ? 1 / frequencies[0] : commonPeriod(frequencies);
}

}  // namespace

std::vector<LoopFrame> planLoop(const Viewer& viewer, bool turntable) {
  const Model& model = viewer.document()->model;
  const Clip& clip = viewer.clip();
  const double speed = viewer.state().speed;
  const bool turns = turntable || viewer.isSpinning();
  const bool plays = clip.moves() && (viewer.isPlaying() || !turntable);

  // All in the model's own time, before the speed is applied.
  const double clipLoop = plays ? clipSeconds(model, clip) : 0;
  const double skinLoop = skinLoopSeconds(viewer);
  const double turn = model.look.spinDegreesPerSecond != 0 ? 360 / model.look.spinDegreesPerSecond
                                                           : kTurntableSeconds;
  const double slowest = std::max({clipLoop, skinLoop, turns ? turn : 0});
  if (slowest == 0) return {{viewer.moment(), 100}};
  const double length = plays ? clipLoop * fits(clipLoop, slowest) : slowest;

  const double total =
      std::round(std::clamp(length / speed, kShortestDelay / 100, kLongestSeconds) * 100);
  // Frames divide the poses evenly where they can, so that each pose is shown exactly.
  const double poseDelay =
      plays ? total * clipLoop / length / (clip.count - clip.leadIn - (clip.isSpan() ? 1 : 0))
            : kUsualDelay;
  const double delay = poseDelay / fits(kUsualDelay, poseDelay);
  const auto count = static_cast<int>(
      std::min({fits(delay, total), std::floor(total / kShortestDelay), kMostFrames}));

  // A second clip loops only once its lead-in is over.
  const Clip* legs = viewer.legs();
  const double skinStart = legs ? legs->leadIn * poseSeconds(model, *legs, legs->first) : 0;
  std::vector<LoopFrame> frames;
  for (int i = 0; i < count; ++i) {
    const double share = static_cast<double>(i) / count;
    Moment moment{viewer.position(), 0, turns ? static_cast<float>(360 * share) : 0};
    if (plays)
      moment.position =
          advancePosition(model, clip, clip.loopStart(), share * length + kNudgeSeconds);
    if (skinLoop > 0)
      moment.skinSeconds = skinStart + share * skinLoop * fits(skinLoop, length) + kNudgeSeconds;
    // Rounding each frame's start, not its length, keeps the error from adding up.
    frames.push_back({moment, static_cast<int>(std::round(total * (i + 1) / count) -
                                               std::round(total * share))});
  }
  return frames;
}

}  // namespace mdl
