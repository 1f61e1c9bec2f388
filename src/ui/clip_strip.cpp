#include <algorithm>
#include <cmath>

#include "ui/panels.h"
#include "ui/widgets.h"

namespace mdl::ui {
namespace {

constexpr float kDragThreshold = 6;

// The strip's place on screen, with all the model's poses spread along it.
struct Strip {
  ImVec2 min = ImGui::GetItemRectMin();
  ImVec2 max = ImGui::GetItemRectMax();
  uint32_t poses;

  float xOf(double pose) const {
    return std::round(min.x + (max.x - min.x) * static_cast<float>(pose / poses));
  }
  uint32_t poseAt(float x) const {
    const auto count = static_cast<float>(poses);
    return static_cast<uint32_t>(
        std::clamp((x - min.x) / (max.x - min.x) * count, 0.0F, count - 1));
  }
};

void drawSegment(const Strip& strip, const Clip& clip, ImU32 face, ImU32 text) {
  const ImVec2 min(strip.xOf(clip.first), strip.min.y);
  const ImVec2 max(std::max(strip.xOf(clip.first + clip.count) - 2, min.x + 1), strip.max.y);
  ImGui::GetWindowDrawList()->AddRectFilled(min, max, face, 4);
  // The stump of a name says nothing, and the tooltip has it whole.
  if (textWidth(clip.name) <= max.x - min.x - 6)
    drawInBox(clip.name, text, 0, min + ImVec2(4, 0), max);
}

}  // namespace

void drawClipStrip(Inspector& inspector) {
  Viewer& viewer = inspector.viewer;
  const ImGuiIO& io = ImGui::GetIO();
  hitArea({Role::Image, "clip-strip", "The clips, side by side"},
          {ImGui::GetContentRegionAvail().x, kClipStripHeight});
  const Strip strip{.poses = inspector.model().poseCount()};
  const uint32_t pointed = strip.poseAt(io.MousePos.x);
  const std::vector<Clip>& clips = viewer.clips().clips;
  const auto under = std::find_if(clips.begin(), clips.end(),
                                  [&](const Clip& clip) { return clip.contains(pointed); });
  const Clip* hovered = under != clips.end() && ImGui::IsItemHovered() ? &*under : nullptr;

  for (const Clip& clip : clips) {
    if (strip.xOf(clip.first + clip.count) > strip.xOf(clip.first)) {
      drawSegment(strip, clip, &clip == hovered ? theme::kHovered : theme::kControl,
                  theme::kQuietText);
    }
  }
  if (viewer.clip().name != kAllPoses)
    drawSegment(strip, viewer.clip(), theme::kAccentWash, theme::kAccent);
  const float playhead = strip.xOf(viewer.position());
  ImGui::GetWindowDrawList()->AddRectFilled({playhead, strip.max.y - 3},
                                            {playhead + 3, strip.max.y}, theme::kAccent);

  const bool wasDragged = io.MouseDragMaxDistanceSqr[0] > kDragThreshold * kDragThreshold;
  const uint32_t pressed = strip.poseAt(io.MouseClickedPos[0].x);
  const uint32_t first = std::min(pressed, pointed);
  const uint32_t last = std::max(pressed, pointed);
  if (ImGui::IsItemActive() && wasDragged) {
    drawSegment(strip, {join({first, "–", last}), first, last - first + 1}, theme::kAccent,
                theme::kOnAccent);
  } else if (ImGui::IsItemDeactivated() && wasDragged && first < last) {
    addRange(viewer, first, last);
  } else if (ImGui::IsItemDeactivated() && hovered) {
    viewer.playClip(std::string(hovered->name));
  } else if (hovered) {
    tooltip(join({hovered->name, ": poses ", hovered->first, "–",
                  hovered->first + hovered->count - 1, ". Drag to make a range."}));
  }
}

}  // namespace mdl::ui
