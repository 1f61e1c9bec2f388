#include "ui/widgets.h"

#include <imgui_internal.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"

namespace mdl::ui {
namespace {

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
    case Icon::ZoomIn:
      bar(-1, 2);
      [[fallthrough]];
    case Icon::ZoomOut:
      canvas().AddRectFilled(c + ImVec2(-5, -1), c + ImVec2(5, 1), colour);
      break;
  }
}

void drawRuleAboveSection() {
  if (ImGui::GetCursorPosY() <= theme::kPadding) return;
  ImGui::Dummy({ImGui::GetContentRegionAvail().x, 7});
  const ImVec2 end = ImGui::GetItemRectMax();
  canvas().AddRectFilled({ImGui::GetItemRectMin().x, end.y - 1}, end, theme::kLine);
}

std::string withNote(std::string_view title, std::string_view note) {
  return join({title, note.empty() ? "" : ": ", note});
}

// A chip or a row, which belongs to the group that the last heading or caption has named.
Control groupMember(Role role, std::string_view id, std::string_view label, std::string_view note,
                    Pressed selected) {
  return {.role = role,
          .id = std::string(id),
          .name = std::string(label),
          .isOn = selected,
          .detail = std::string(note),
          .group = frameState().subject};
}

bool drawButton(Control control, float width) {
  const std::string label = control.name;
  const bool selected = control.isOn.value_or(false);
  if (width == 0) width = textWidth(label) + 2 * ImGui::GetStyle().FramePadding.x;
  const bool clicked = hitArea(std::move(control), {width, ImGui::GetFrameHeight()});
  drawItemFace(selected);
  drawInItem(label, selected ? theme::kAccent : theme::kText, 0.5F);
  return clicked;
}

}  // namespace

void tooltip(std::string_view text) {
  constexpr float kWidest = 260;
  constexpr ImVec2 kInset(9, 6);
  const ImGuiIO& io = ImGui::GetIO();
  lastControl().help = text;
  if (io.MouseSource != ImGuiMouseSource_Mouse || io.MouseDown[0] || !ImGui::IsItemHovered())
    return;
  if (!ImGui::IsItemHovered(ImGuiHoveredFlags_DelayNormal | ImGuiHoveredFlags_NoSharedDelay)) {
    frameState().awaitsTooltip = true;
    return;
  }
  const char* end = text.data() + text.size();
  const ImVec2 size = ImGui::CalcTextSize(text.data(), end, false, kWidest) + kInset * 2;
  const float above = ImGui::GetItemRectMin().y - size.y - 4;
  const ImVec2 at(std::round(std::max(
                      std::min(io.MousePos.x - size.x / 2, io.DisplaySize.x - size.x - 4), 4.0F)),
                  above > 0 ? above : ImGui::GetItemRectMax().y + 4);
  ImDrawList& top = *ImGui::GetForegroundDrawList();
  top.AddRectFilled(at, at + size, theme::kWell, theme::kRadius);
  top.AddRect(at, at + size, theme::kHovered, theme::kRadius);
  top.AddText(nullptr, 0, at + kInset, theme::kText, text.data(), end, kWidest);
  frameState().tooltip = {.box = {at.x, at.y, size.x, size.y}, .text = std::string(text)};
}

bool hitArea(Control control, const ImVec2& size) {
  ImGui::PushID(control.id.data(), control.id.data() + control.id.size());
  const bool clicked = ImGui::InvisibleButton("area", {std::max(size.x, 1.0F), size.y});
  ImGui::PopID();
  if (ImGui::IsItemHovered()) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  describe(std::move(control));
  return (lastControl().role != Role::Slider && takeGesture(Gesture::Kind::Press)) || clicked;
}

void textArea(std::string_view words, const ImVec2& size) {
  ImGui::Dummy(size);
  describe({.name = std::string(words)});
}

float textWidth(std::string_view text) {
  return text.empty() ? 0 : ImGui::CalcTextSize(text.data(), text.data() + text.size()).x;
}

// Cut between letters and marked, or "stand" would read as "star".
std::string shortened(std::string_view text, float room) {
  std::string start(text);
  if (textWidth(start) <= room) return start;
  // In UTF-8, every byte of a letter but its first starts with the bits 10.
  const auto cutsALetter = [&] {
    return start.size() < text.size() && (text[start.size()] & 0xC0) == 0x80;
  };
  while (!start.empty() && (cutsALetter() || textWidth(start + "…") > room)) start.pop_back();
  return start + "…";
}

void drawInItem(std::string_view text, ImU32 colour, float align, float inset) {
  drawInBox(text, colour, align, ImGui::GetItemRectMin() + ImVec2(inset, 0),
            ImGui::GetItemRectMax() - ImVec2(inset, 0));
}

void drawInBox(std::string_view text, ImU32 colour, float align, const ImVec2& min,
               const ImVec2& max) {
  if (text.empty()) return;
  const ImVec2 at(min.x + std::max(max.x - min.x - textWidth(text), 0.0F) * align,
                  std::round((min.y + max.y - ImGui::GetFontSize()) / 2));
  const ImVec4 clip(min.x - 1, min.y - 2, max.x + 1, max.y + 2);
  canvas().AddText(nullptr, 0, at, colour, text.data(), text.data() + text.size(), 0, &clip);
}

void drawItemFace(bool selected) {
  const ImU32 face = selected                 ? theme::kAccentWash
                     : ImGui::IsItemHovered() ? theme::kHovered
                                              : theme::kControl;
  canvas().AddRectFilled(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(), face, theme::kRadius);
}

void paragraph(std::string_view text, ImU32 colour) {
  const float room = ImGui::GetContentRegionAvail().x;
  ImGui::PushStyleColor(ImGuiCol_Text, colour);
  ImGui::PushTextWrapPos(0);
  ImGui::TextUnformatted(text.data(), text.data() + text.size());
  ImGui::PopTextWrapPos();
  ImGui::PopStyleColor();
  describe({.name = std::string(text)});
  lastControl().box.z = room;  // Its element's text then wraps as this does.
}

void heading(std::string_view title, std::string_view note) {
  drawRuleAboveSection();
  const float width = ImGui::GetContentRegionAvail().x;
  ImGui::Dummy({width, ImGui::GetFontSize() + 6});
  describe({.role = Role::Heading, .name = withNote(title, note)});
  drawInItem(title, theme::kText, 0);
  drawInItem(shortened(note, width - textWidth(title) - theme::kPadding), theme::kQuietText, 1);
  frameState().subject = title;
}

bool fold(std::string_view title, bool isOpenAtFirst, std::string_view note, ImU32 noteColour,
          std::string_view id) {
  constexpr float kArrowRoom = 22;
  drawRuleAboveSection();
  ImGuiStorage& stored = *ImGui::GetStateStorage();
  const ImGuiID key = ImGui::GetID(title.data(), title.data() + title.size());
  const bool isOpen = stored.GetBool(key, isOpenAtFirst);
  // It must not shut under the hand of someone who has just undone what opened it.
  if (isOpen) stored.SetBool(key, true);
  if (hitArea({Role::Fold, id.empty() ? join({"fold:", title}) : std::string(id),
               withNote(title, note), isOpen},
              {ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight() - 7}))
    stored.SetBool(key, !isOpen);
  drawInItem(title, theme::kText, 0);
  drawInItem(note, noteColour, 1, kArrowRoom);
  const ImVec2 middle(ImGui::GetItemRectMax().x - 6, itemCentre().y);
  const float drop = isOpen ? -2.5F : 2.5F;
  const ImVec2 arrow[] = {middle + ImVec2(-5, -drop), middle + ImVec2(0, drop),
                          middle + ImVec2(5, -drop)};
  canvas().AddPolyline(arrow, 3, ImGui::IsItemHovered() ? theme::kText : theme::kQuietText, 0,
                       1.5F);
  frameState().subject = title;
  return isOpen;
}

void caption(std::string_view text) {
  paragraph(text, theme::kQuietText);
  frameState().subject = text;
}

void readout(std::string_view id, std::string_view text, bool hasValue) {
  paragraph(text, hasValue ? theme::kText : theme::kQuietText);
  record(id, text);
}

bool slider(std::string_view label, int& value, int least, int most, std::string_view unit,
            float labelWidth) {
  constexpr float kValueWidth = 46;
  constexpr float kKnobRadius = 6;
  rowLabel(label, true, labelWidth);
  hitArea({Role::Slider, std::string(label), std::string(label)},
          {ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight()});
  const ImVec2 left(ImGui::GetItemRectMin().x + kKnobRadius, std::round(itemCentre().y));
  const float width = std::max(ImGui::GetItemRectSize().x - kValueWidth - 2 * kKnobRadius, 1.0F);
  const auto span = static_cast<float>(std::max(most - least, 1));
  const int before = value;
  // A finger that moves up or down is scrolling, so it counts only once it moves sideways or lifts.
  const ImGuiIO& io = ImGui::GetIO();
  const ImVec2 moved(std::fabs(io.MousePos.x - io.MouseClickedPos[0].x),
                     std::fabs(io.MousePos.y - io.MouseClickedPos[0].y));
  const bool isMeant = io.MouseSource == ImGuiMouseSource_Mouse ||
                       moved.x > std::max(moved.y, 3.0F) || (!io.MouseDown[0] && moved.y < 8);
  if ((ImGui::IsItemActive() || ImGui::IsItemDeactivated()) && isMeant &&
      ImGui::IsMousePosValid()) {
    keepDrag();
    value = std::min(least + static_cast<int>(std::round(
                                 std::clamp((io.MousePos.x - left.x) / width, 0.0F, 1.0F) * span)),
                     most);
  }
  if (takeGesture(Gesture::Kind::Slide))
    value = std::clamp(frameState().gesture.value, least, most);
  lastControl().range = {value, least, most};
  lastControl().detail = join({decimal(value), unit});
  const ImVec2 knob = left + ImVec2(static_cast<float>(value - least) / span * width, 0);
  canvas().AddRectFilled(left - ImVec2(0, 2), left + ImVec2(width, 2), theme::kHovered, 2);
  canvas().AddCircleFilled(knob, kKnobRadius,
                           ImGui::IsItemHovered() ? theme::kAccent : theme::kText, 20);
  drawInItem(lastControl().detail, theme::kText, 1);
  return value != before;
}

void rowLabel(std::string_view label, bool besideControl, float width) {
  // A control has the label for its own name.
  besideControl ? ImGui::Dummy({width, ImGui::GetFrameHeight()})
                : textArea(label, {width, ImGui::GetFontSize()});
  drawInItem(shortened(label, width), theme::kQuietText, 0);
  ImGui::SameLine(0, 0);
}

bool button(std::string_view id, std::string_view label, Pressed selected, float width) {
  return drawButton({Role::Button, std::string(id), std::string(label), selected}, width);
}

bool tabButton(std::string_view title, bool isOpen, float width) {
  return drawButton({Role::Tab, join({"tab:", title}), std::string(title), isOpen}, width);
}

void copyButton() {
  std::string text = dockAsText();
  drawRuleAboveSection();
  if (button("copy-text", "Copy as text")) frameState().copied = std::move(text);
}

bool chip(std::string_view id, std::string_view label, std::string_view note, Pressed selected,
          bool isFirst) {
  const float padding = ImGui::GetStyle().FramePadding.x;
  const float noteWidth = note.empty() ? 0 : textWidth(note) + theme::kGap;
  const float lineWidth = ImGui::GetContentRegionAvail().x;
  const float width = std::min(textWidth(label) + noteWidth + 2 * padding, lineWidth);
  const float lineEnd = ImGui::GetCursorScreenPos().x + lineWidth;
  if (!isFirst && ImGui::GetItemRectMax().x + theme::kGap + width <= lineEnd) ImGui::SameLine();

  const bool clicked = hitArea(groupMember(Role::Button, id, label, note, selected),
                               {width, ImGui::GetFrameHeight()});
  const bool isOn = selected.value_or(false);
  drawItemFace(isOn);
  drawInItem(width < lineWidth ? label : shortened(label, width - 2 * padding),
             isOn ? theme::kAccent : theme::kText, 0, padding);
  if (width < lineWidth) drawInItem(note, theme::kQuietText, 1, padding);
  return clicked;
}

bool listRow(std::string_view id, std::string_view label, std::string_view note, bool selected,
             ImU32 colour, float indent) {
  const ImVec2 size(ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight() - 2);
  const float padding = ImGui::GetStyle().FramePadding.x;
  const bool clicked = hitArea(groupMember(Role::Option, id, label, note, selected), size);
  ImGui::SetCursorPosY(ImGui::GetCursorPosY() - theme::kGap);
  if (!ImGui::IsItemVisible()) return clicked;
  if (selected || ImGui::IsItemHovered()) drawItemFace(selected);
  const float noteWidth = std::min(textWidth(note), size.x / 2);
  const ImVec2 end = ImGui::GetItemRectMax() - ImVec2(padding, 0);
  const std::string shown =
      shortened(label, size.x - 2 * padding - indent - noteWidth - theme::kGap);
  record(id, shown);
  drawInBox(shown, selected ? theme::kAccent : colour, 0,
            ImGui::GetItemRectMin() + ImVec2(padding + indent, 0),
            end - ImVec2(noteWidth + theme::kGap, 0));
  drawInBox(shortened(note, noteWidth), theme::kQuietText, 1,
            {end.x - noteWidth, ImGui::GetItemRectMin().y}, end);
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
    lastControl().group = label;
    ++index;
  }
  return clicked;
}

bool toggle(std::string_view label, bool isOn, std::string_view note) {
  constexpr ImVec2 kTrack(32, 18);
  const bool clicked =
      hitArea({Role::Switch, std::string(label), std::string(label), isOn, std::string(note)},
              {ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight() - 4});
  drawInItem(note, theme::kQuietText, 1, kTrack.x + 12);
  drawInItem(label, ImGui::IsItemHovered() ? theme::kText : theme::kQuietText, 0);
  const ImVec2 min(ImGui::GetItemRectMax().x - kTrack.x, itemCentre().y - kTrack.y / 2);
  const float radius = kTrack.y / 2;
  canvas().AddRectFilled(min, min + kTrack, isOn ? theme::kAccent : theme::kHovered, radius);
  canvas().AddCircleFilled(min + ImVec2(isOn ? kTrack.x - radius : radius, radius), radius - 3,
                           isOn ? theme::kOnAccent : theme::kQuietText, 20);
  return clicked;
}

bool iconButton(std::string_view id, Icon icon, float width, bool emphasised) {
  // In the order of Icon.
  constexpr const char* kNames[] = {"Play",         "Pause",    "Step back",
                                    "Step forward", "Zoom out", "Zoom in"};
  const float side = ImGui::GetFrameHeight();
  const bool clicked = hitArea({Role::Button, std::string(id), kNames[static_cast<size_t>(icon)]},
                               {width > 0 ? width : side, side});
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
