#include <algorithm>
#include <cmath>

#include "document/facts.h"
#include "ui/panels.h"
#include "ui/widgets.h"

namespace mdl::ui {
namespace {

constexpr float kSpeeds[] = {0.1F, 0.25F, 0.5F, 1, 2, 4};
constexpr float kLeastTickSpacing = 5;
constexpr float kKnobRadius = 7;

float scrubberHeight() {
  return ImGui::GetFrameHeight() - 6;
}

// A flag above the track for each, whose start is at `origin`. The last item is the scrubber.
void drawEvents(const Model& model, const Clip& clip, const ImVec2& origin, float poseWidth) {
  constexpr float kReach = 6;
  const Sequence& sequence = model.sequences[model.sequenceOf(clip.first)];
  std::string pointed;
  for (const Event& event : sequence.events) {
    const uint32_t pose = sequence.clip.first + event.frame;
    if (!clip.contains(pose)) continue;
    const ImVec2 tip(std::round(origin.x + static_cast<float>(pose - clip.first) * poseWidth),
                     origin.y - 4);
    ImGui::GetWindowDrawList()->AddTriangleFilled(tip + ImVec2(-4, -8), tip + ImVec2(4, -8), tip,
                                                  theme::kBackHalf);
    if (std::fabs(ImGui::GetIO().MousePos.x - tip.x) < kReach)
      pointed += join(
          {pointed.empty() ? "" : "\n", "Frame ", event.frame, ": ", describeEvent(model, event)});
  }
  if (!pointed.empty()) tooltip(pointed);
}

void drawScrubber(Viewer& viewer) {
  const Clip clip = viewer.clip();
  const auto poses = static_cast<float>(clip.count - (clip.isSpan() && clip.count > 1 ? 1 : 0));
  hitArea({Role::Slider, "scrubber", "Frame"},
          {ImGui::GetContentRegionAvail().x, scrubberHeight()});
  if (takeGesture(Gesture::Kind::Slide))
    viewer.seek(static_cast<double>(clip.first) + frameState().gesture.value - 1);
  // A screen reader would speak each new value, so a playing clip has none.
  const int frame = viewer.isPlaying() ? 1 : static_cast<int>(viewer.position() - clip.first) + 1;
  lastControl().range = {frame, 1, static_cast<int>(clip.count)};
  lastControl().detail = viewer.isPlaying() ? "playing" : join({frame, " of ", clip.count});
  const float left = ImGui::GetItemRectMin().x + kKnobRadius;
  const float width = std::max(ImGui::GetItemRectSize().x - 2 * kKnobRadius, 1.0F);
  const float y = std::round((ImGui::GetItemRectMin().y + ImGui::GetItemRectMax().y) / 2);
  const float poseWidth = width / poses;

  if (ImGui::IsItemActive() && clip.count > 1 && ImGui::IsMousePosValid()) {
    const float offset = (ImGui::GetIO().MousePos.x - left) / poseWidth;
    // Close to a tick, the pose itself is what is wanted.
    const bool snaps = std::fabs(offset - std::round(offset)) * poseWidth < 3 &&
                       std::round(offset) < static_cast<float>(clip.count);
    viewer.seek(static_cast<double>(clip.first) + (snaps ? std::round(offset) : offset));
  }

  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled({left, y - 2}, {left + width, y + 2}, theme::kHovered, 2);
  if (clip.count == 1) return;
  const float x = left + static_cast<float>(viewer.position() - clip.first) * poseWidth;
  canvas.AddRectFilled({left, y - 2}, {x, y + 2}, theme::kAccent, 2);
  for (uint32_t i = 0; i < clip.count && poseWidth >= kLeastTickSpacing; ++i) {
    const float tick = std::round(left + static_cast<float>(i) * poseWidth);
    canvas.AddRectFilled({tick, y + 5}, {tick + 1, y + 9}, theme::kQuietText);
  }
  if (!viewer.document()->model.sequences.empty())
    drawEvents(viewer.document()->model, clip, {left, y}, poseWidth);
  canvas.AddCircleFilled({x, y}, kKnobRadius, theme::kAccent, 24);
}

void drawTransport(Viewer& viewer, float playWidth, float stepWidth) {
  const bool isPlaying = viewer.isPlaying();
  if (iconButton("play", isPlaying ? Icon::Pause : Icon::Play, playWidth, true))
    isPlaying ? viewer.pause() : viewer.play();
  tooltip("Play or pause (Space)");
  ImGui::SameLine();
  if (iconButton("step-back", Icon::StepBack, stepWidth)) viewer.step(-1);
  tooltip("One pose back (comma)");
  ImGui::SameLine();
  if (iconButton("step-forward", Icon::StepForward, stepWidth)) viewer.step(1);
  tooltip("One pose on (full stop)");
}

// "run3 · frame 12 · pose 14". Game code counts frames, and a group is one frame of several poses.
// With a skeleton, it counts within the sequence.
std::string describePose(const Model& model, uint32_t pose) {
  if (!model.sequences.empty()) {
    const uint32_t number = model.sequenceOf(pose);
    const Clip& clip = model.clips.clips[number];
    return join({"sequence ", number, "  ·  frame ", pose - clip.first, "  ·  ",
                 decimal(clip.fps, 1), " fps"});
  }
  const std::string& name = model.poses[pose].name;
  return join(
      {name, name.empty() ? "" : "  ·  ", "frame ", model.frameOf(pose), "  ·  pose ", pose});
}

// "lower 110 · upper 151": the frame that each half shows, as its own file counts them.
std::string describeHalves(const Viewer& viewer) {
  const Scene scene = viewer.scene(1);
  const Posed posed = scene.posed(scene.parts[0]);
  const std::vector<Limb>& limbs = posed.model().limbs;
  std::string words;
  for (uint32_t i = 0; i < std::min<size_t>(limbs.size(), 2); ++i)
    words += join({i > 0 ? "  ·  " : "", path::stem(limbs[i].file), " ",
                   limbs[i].frames[posed.posesOf(i).from]});
  return words;
}

// The clip's name comes first, and the numbers follow if there is room.
void drawPoseLabel(const Viewer& viewer, const ImVec2& size) {
  const Clip& clip = viewer.clip();
  const Model& model = viewer.document()->model;
  const auto pose = static_cast<uint32_t>(viewer.position());
  const std::string name = clip.name == kAllPoses ? "All poses" : clip.name;
  const std::string count = join({"  ", pose - clip.first + 1, " / ", clip.count});
  const std::string numbers =
      model.halves.empty() ? describePose(model, pose) : describeHalves(viewer);
  textArea(viewer.isPlaying() ? name : join({name, ", ", numbers}), size);
  record("pose", numbers);
  const float room = size.x - 2 * theme::kGap;
  drawInItem(shortened(name, room - textWidth(count)) + count, theme::kText, 0, theme::kGap);
  if (textWidth(join({name, count, numbers})) + 2 * theme::kPadding < room)
    drawInItem(numbers, theme::kQuietText, 1, theme::kGap);
}

// Each click picks the next speed, and the slowest follows the fastest.
void drawSpeedButton(Viewer& viewer, float width) {
  const float speed = viewer.state().speed;
  const bool clicked = button("speed", decimal(speed, 2) + "×", speed != 1, width);
  lastControl().name = "Speed " + lastControl().name;
  tooltip("Speed. Each click picks the next.");
  if (!clicked) return;
  const float* next = std::upper_bound(std::begin(kSpeeds), std::end(kSpeeds), speed);
  viewer.setParameter("speed", decimal(next == std::end(kSpeeds) ? kSpeeds[0] : *next, 2));
}

}  // namespace

float timelineHeight(float width) {
  const float label = width < kNarrowTimeline ? ImGui::GetFontSize() - theme::kGap : 0;
  return label + scrubberHeight() + theme::kGap + ImGui::GetFrameHeight() +
         2 * ImGui::GetStyle().WindowPadding.y;
}

void drawTimeline(Viewer& viewer) {
  const bool canBlend = viewer.document()->model.look.facing == Facing::None;
  const bool isNarrow = ImGui::GetWindowWidth() < kNarrowTimeline;
  const float room = ImGui::GetContentRegionAvail().x;
  const float options = canBlend ? 3 : 2;
  const float side = ImGui::GetFrameHeight();
  const float width = isNarrow ? (room + theme::kGap) / (3 + options) - theme::kGap : 52;
  if (isNarrow) {
    drawPoseLabel(viewer, {room, ImGui::GetFontSize()});
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() - 2 * theme::kGap);
  }
  drawScrubber(viewer);
  drawTransport(viewer, isNarrow ? width : side + 10, isNarrow ? width : side);
  if (!isNarrow) {
    ImGui::SameLine();
    drawPoseLabel(viewer,
                  {ImGui::GetContentRegionAvail().x - options * (width + theme::kGap), side});
  }
  ImGui::SameLine();
  drawSpeedButton(viewer, width);
  ImGui::SameLine();
  const bool loops = viewer.loops();
  if (button("loop", loops ? "Loop" : "Once", loops, width)) viewer.toggleLoop();
  tooltip("Loop, or play once and stop (L)");
  if (!canBlend) return;
  ImGui::SameLine();
  const bool blends = viewer.blends();
  if (button("blend", "Blend", blends, width)) {
    const bool isUsual = blends == viewer.document()->model.look.blendsPoses;
    isUsual ? viewer.setParameter("blend", blends ? "off" : "on") : viewer.resetParameter("blend");
  }
  tooltip("Blend between poses, or snap as the 1996 game does");
}

}  // namespace mdl::ui
