#include "meshes/frame_list.h"

#include <cmath>

namespace mdl {

void addSingleFrame(Model& model) {
  model.frames.push_back({model.poseCount() - 1, 1, false});
}

Failure stopAtCut(Model& model, const Reader& file, uint32_t index, uint32_t count) {
  const Diagnostic cut = endsIn(nth("frame", index, count), file);
  if (model.poses.empty()) return cut;
  model.warnings.push_back(cutWarning(cut, model.poses.size()));
  return {};
}

std::vector<float> readDurations(Reader& file, int32_t count, FileDetails& details) {
  std::vector<float> durations;
  Reader times = file.records(count, sizeof(float));
  float previous = 0;
  bool increasing = true;
  for (int32_t i = 0; i < count; ++i) {
    const float end = times.f32();
    increasing = increasing && end > previous && std::isfinite(end);
    durations.push_back(end - previous);
    previous = end;
    details.hasZeroGroupTime |= end <= 0;
  }
  if (!increasing) {
    details.hasUnorderedGroupTimes = true;
    const float first = durations.front();
    durations.assign(count, first > 0 && std::isfinite(first) ? first : kDefaultPoseSeconds);
  }
  return durations;
}

}  // namespace mdl
