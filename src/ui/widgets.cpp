#include "ui/widgets.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"

namespace mdl::ui {
namespace {

constexpr float kLabelWidth = 88;

ImDrawList& canvas() {
  return *ImGui::GetWindowDrawList();
}

ImVec2 itemCentre() {
  return (ImGui::GetItemRectMin() + ImGui::GetItemRectMax()) * 0.5F;
}

void drawIcon(Icon icon, ImU32 colour) {
  const ImVec2 c = itemCentre();
  const auto bar = [&](float x, float width) {
    canvas().AddRectFilled(c + ImVec2(x, -5), c + ImVec2(x + width, 5), colour);
  };
  switch (icon) {
    case Icon::Play:
      canvas().AddTriangleFilled(c + ImVec2(-4, -6), c + ImVec2(6, 0), c + ImVec2(-4, 6), colour);
      break;
    case Icon::Pause:
      bar(-4, 3);
      bar(1, 3);
      break;
    case Icon::StepBack:
      canvas().AddTriangleFilled(c + ImVec2(5, -5), c + ImVec2(5, 5), c + ImVec2(-3, 0), colour);
      bar(-5, 2);
      break;
    case Icon::StepForward:
      canvas().AddTriangleFilled(c + ImVec2(-5, -5), c + ImVec2(3, 0), c + ImVec2(-5, 5), colour);
      bar(3, 2);
      break;
  }
}

}  // namespace

std::vector<PlacedControl>& placedControls() {
  static std::vector<PlacedControl> controls;
  return controls;
}

bool hitArea(std::string_view id, const ImVec2& size) {
  ImGui::PushID(id.data(), id.data() + id.size());
  const bool clicked = ImGui::InvisibleButton("area", {std::max(size.x, 1.0F), size.y});
  ImGui::PopID();
  if (ImGui::IsItemHovered()) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  if (ImGui::IsItemVisible()) {
    placedControls().push_back({std::string(id), ImGui::GetItemRectMin(), ImGui::GetItemRectMax()});
  }
  return clicked;
}

float textWidth(std::string_view text) {
  return text.empty() ? 0 : ImGui::CalcTextSize(text.data(), text.data() + text.size()).x;
}

void drawInItem(std::string_view text, ImU32 colour, float align, float inset) {
  if (text.empty()) return;
  const ImVec2 min = ImGui::GetItemRectMin() + ImVec2(inset, 0);
  const ImVec2 max = ImGui::GetItemRectMax() - ImVec2(inset, 0);
  const ImVec2 at(min.x + std::max(max.x - min.x - textWidth(text), 0.0F) * align,
                  std::round((min.y + max.y - ImGui::GetFontSize()) / 2));
  const ImVec4 clip(min.x - 1, min.y, max.x + 1, max.y);
  canvas().AddText(nullptr, 0, at, colour, text.data(), text.data() + text.size(), 0, &clip);
}

void drawItemFace(bool selected) {
  const ImU32 face = selected                 ? theme::kAccentWash
                     : ImGui::IsItemHovered() ? theme::kHovered
                                              : theme::kControl;
  canvas().AddRectFilled(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(), face, theme::kRadius);
}

void paragraph(std::string_view text, ImU32 colour) {
  ImGui::PushStyleColor(ImGuiCol_Text, colour);
  ImGui::PushTextWrapPos(0);
  ImGui::TextUnformatted(text.data(), text.data() + text.size());
  ImGui::PopTextWrapPos();
  ImGui::PopStyleColor();
}

void rowLabel(std::string_view label, bool besideControl) {
  ImGui::Dummy({kLabelWidth, besideControl ? ImGui::GetFrameHeight() : ImGui::GetFontSize()});
  drawInItem(label, theme::kQuietText, 0);
  ImGui::SameLine(0, 0);
}

bool button(std::string_view id, std::string_view label, bool selected, float width) {
  if (width == 0) width = textWidth(label) + 2 * ImGui::GetStyle().FramePadding.x;
  const bool clicked = hitArea(id, {width, ImGui::GetFrameHeight()});
  drawItemFace(selected);
  drawInItem(label, selected ? theme::kAccent : theme::kText, 0.5F);
  return clicked;
}

bool chip(std::string_view id, std::string_view label, std::string_view note, bool selected,
          bool isFirst) {
  const float padding = ImGui::GetStyle().FramePadding.x;
  const float noteWidth = note.empty() ? 0 : textWidth(note) + theme::kGap;
  const float lineWidth = ImGui::GetContentRegionAvail().x;
  const float width = std::min(textWidth(label) + noteWidth + 2 * padding, lineWidth);
  const float lineEnd = ImGui::GetCursorScreenPos().x + lineWidth;
  if (!isFirst && ImGui::GetItemRectMax().x + theme::kGap + width <= lineEnd) ImGui::SameLine();

  const bool clicked = hitArea(id, {width, ImGui::GetFrameHeight()});
  drawItemFace(selected);
  drawInItem(label, selected ? theme::kAccent : theme::kText, 0, padding);
  if (width < lineWidth) drawInItem(note, theme::kQuietText, 1, padding);
  return clicked;
}

int choice(std::string_view label, std::initializer_list<const char*> options, int selected) {
  constexpr float kBetween = 3;
  rowLabel(label);
  float spare = ImGui::GetContentRegionAvail().x + kBetween;
  for (const char* option : options) spare -= textWidth(option) + kBetween;
  const float equalWidth = (ImGui::GetContentRegionAvail().x - kBetween) / 2;
  int clicked = -1;
  int index = 0;
  for (const char* option : options) {
    if (index > 0) ImGui::SameLine(0, kBetween);
    const float width = options.size() == 2
                            ? equalWidth
                            : textWidth(option) + spare / static_cast<float>(options.size());
    if (button(join({label, ":", option}), option, index == selected, width)) clicked = index;
    ++index;
  }
  return clicked;
}

bool toggle(std::string_view label, bool isOn) {
  constexpr ImVec2 kTrack(32, 18);
  const bool clicked =
      hitArea(label, {ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight() - 4});
  drawInItem(label, ImGui::IsItemHovered() ? theme::kText : theme::kQuietText, 0);
  const ImVec2 min(ImGui::GetItemRectMax().x - kTrack.x, itemCentre().y - kTrack.y / 2);
  const float radius = kTrack.y / 2;
  canvas().AddRectFilled(min, min + kTrack, isOn ? theme::kAccent : theme::kHovered, radius);
  canvas().AddCircleFilled(min + ImVec2(isOn ? kTrack.x - radius : radius, radius), radius - 3,
                           isOn ? theme::kOnAccent : theme::kQuietText, 20);
  return clicked;
}

bool iconButton(std::string_view id, Icon icon, bool emphasised) {
  const float side = ImGui::GetFrameHeight();
  const bool clicked = hitArea(id, {emphasised ? side + 10 : side, side});
  if (emphasised) {
    canvas().AddRectFilled(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(), theme::kAccent,
                           theme::kRadius);
  } else {
    drawItemFace(false);
  }
  drawIcon(icon, emphasised ? theme::kOnAccent : theme::kText);
  return clicked;
}

}  // namespace mdl::ui
