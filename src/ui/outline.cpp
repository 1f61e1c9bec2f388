#include "ui/outline.h"

#include <imgui_internal.h>

#include <algorithm>
#include <tuple>

#include "base/json_writer.h"

namespace mdl::ui {
namespace {

void writeBox(JsonWriter& json, const glm::vec4& box) {
  json.key("box").beginArray();
  for (int i = 0; i < 4; ++i) json.number(box[i]);
  json.endArray();
}

void writeControl(JsonWriter& json, const Control& control) {
  // In the order of Role.
  constexpr const char* kRoles[] = {"text", "heading", "image",  "button", "switch",
                                    "fold", "tab",     "option", "slider"};
  json.beginObject().key("role").string(kRoles[static_cast<size_t>(control.role)]);
  json.key("id").string(control.id).key("name").string(control.name);
  json.key("detail").string(control.detail).key("help").string(control.help);
  json.key("group").string(control.group);
  if (control.isOn) json.key("isOn").boolean(*control.isOn);
  if (control.role == Role::Slider) {
    const auto [value, least, most] = control.range;
    json.key("range").beginArray().number(value).number(least).number(most).endArray();
  }
  writeBox(json, control.box);
  json.endObject();
}

}  // namespace

bool Control::operator==(const Control& other) const {
  const auto fields = [](const Control& c) {
    return std::tie(c.role, c.id, c.name, c.isOn, c.detail, c.range, c.group, c.help, c.box);
  };
  return fields(*this) == fields(other);
}

std::optional<glm::vec4> Dock::placeOf(const Control& control) const {
  const float top = control.box.y - scroll;
  if (top >= box.w || top + control.box.w <= 0) return std::nullopt;
  return glm::vec4(box.x + control.box.x, box.y + top, control.box.z, control.box.w);
}

FrameState& frameState() {
  static FrameState state;
  return state;
}

void startDock(std::string_view id, std::string_view title) {
  const ImVec2 corner = ImGui::GetWindowPos();
  frameState().docks.push_back(
      {std::string(id),
       std::string(title),
       {corner.x, corner.y, ImGui::GetWindowWidth(), ImGui::GetWindowHeight()},
       ImGui::GetScrollY()});
  frameState().subject = title;
}

void describe(Control control) {
  Dock& dock = frameState().docks.back();
  const ImVec2 corner = ImGui::GetItemRectMin() - ImGui::GetWindowPos();
  const ImVec2 size = ImGui::GetItemRectSize();
  control.box = {corner.x, corner.y + dock.scroll, size.x, size.y};
  dock.controls.push_back(std::move(control));
  if (takeGesture(Gesture::Kind::Focus)) ImGui::ScrollToItem(ImGuiScrollFlags_KeepVisibleEdgeY);
}

Control& lastControl() {
  return frameState().docks.back().controls.back();
}

void record(std::string_view id, std::string_view text) {
  lastControl().id = id;
  lastControl().text = text;
}

bool takeGesture(Gesture::Kind kind) {
  Gesture& gesture = frameState().gesture;
  if (gesture.kind != kind || gesture.id != lastControl().id) return false;
  gesture.kind = Gesture::Kind::None;
  return true;
}

std::string dockAsText() {
  std::string text;
  const Control* last = nullptr;
  for (const Control& control : frameState().docks.back().controls) {
    if (last) text += last->box.y == control.box.y ? ": " : "\n";
    text += control.name;
    last = &control;
  }
  return text;
}

std::string outlineJson(const std::vector<Dock>& docks, const std::vector<Dock>& before) {
  JsonWriter json;
  json.beginArray();
  for (const Dock& dock : docks) {
    json.beginObject().key("id").string(dock.id).key("title").string(dock.title);
    json.key("scroll").number(dock.scroll);
    writeBox(json, dock.box);
    const auto isAsBefore = [&](const Dock& old) {
      return old.id == dock.id && old.controls == dock.controls;
    };
    if (std::none_of(before.begin(), before.end(), isAsBefore)) {
      json.key("controls").beginArray();
      for (const Control& control : dock.controls) writeControl(json, control);
      json.endArray();
    }
    json.endObject();
  }
  return json.endArray().text();
}

}  // namespace mdl::ui
