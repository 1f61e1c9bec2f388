#include <algorithm>

#include "ui/panels.h"
#include "ui/widgets.h"

namespace mdl::ui {

void addRange(Viewer& viewer, uint32_t first, uint32_t last) {
  const Clip range{join({decimal(first), "-", decimal(last)}), first, last - first + 1};
  viewer.edit([&](ViewState& state) {
    std::erase(state.ranges, range);
    state.ranges.push_back(range);
  });
  viewer.playClip(range.name);
}

void drawRangesPanel(Inspector& inspector) {
  Viewer& viewer = inspector.viewer;
  const int lastPose = static_cast<int>(inspector.model().poseCount()) - 1;
  // While an end is dragged, the model shows that pose.
  const auto showPose = [&](int pose) { viewer.setParameter("frame", decimal(pose)); };
  if (slider("From", inspector.rangeFirst, 0, lastPose)) {
    inspector.rangeLast = std::max(inspector.rangeLast, inspector.rangeFirst);
    showPose(inspector.rangeFirst);
  }
  if (slider("To", inspector.rangeLast, 0, lastPose)) {
    inspector.rangeFirst = std::min(inspector.rangeFirst, inspector.rangeLast);
    showPose(inspector.rangeLast);
  }
  if (button("add-range", "Add range")) addRange(viewer, inspector.rangeFirst, inspector.rangeLast);
  tooltip(
      "It becomes a clip, and goes into the link. Dragging along the timeline's clips makes one "
      "too.");

  const std::string playing = viewer.clip().name;
  const auto isPlaying = [&](const Clip& range) { return range.name == playing; };
  if (std::none_of(viewer.state().ranges.begin(), viewer.state().ranges.end(), isPlaying)) return;
  ImGui::SameLine();
  if (button("remove-range", "Remove this range")) {
    viewer.edit([&](ViewState& state) { std::erase_if(state.ranges, isPlaying); });
    viewer.playClip("");
  }
}

}  // namespace mdl::ui
