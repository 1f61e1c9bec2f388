#pragma once

#include "model/clip.h"
#include "model/model.h"

// A position in a clip is a pose number with a fraction: 23.25 is a quarter of the way from pose 23
// to the next. It stays valid when the rate changes, which a time would not.
namespace mdl {

struct PoseBlend {
  uint32_t from = 0;
  uint32_t to = 0;
  float amount = 0;  // 0 shows `from`; it approaches 1 as `to` arrives

  bool operator==(const PoseBlend&) const = default;
};

double poseSeconds(const Model& model, const Clip& clip, uint32_t pose);
// Of the part that loops.
double clipSeconds(const Model& model, const Clip& clip);
double secondsToLastPose(const Model& model, const Clip& clip, double position);

// Where the clip is `seconds` after `position`, looping. The answer does not depend on how the time
// is cut into steps, so every display shows the same speed.
double advancePosition(const Model& model, const Clip& clip, double position, double seconds);

// The furthest that a held position may be, short of the next clip.
double lastPosition(const Clip& clip);

// The two poses around `position`. After the last pose comes the first.
PoseBlend posesAt(const Clip& clip, double position);

// Which of a material's frames shows `seconds` after the start. 0 if it has none.
size_t skinFrameAt(std::span<const SkinFrame> frames, double seconds);

}  // namespace mdl
