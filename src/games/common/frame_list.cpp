#include "games/common/frame_list.h"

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

}  // namespace mdl
