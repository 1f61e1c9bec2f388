#pragma once

#include <imgui.h>

#include <glm/vec4.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What each frame has drawn, in words. A canvas has no elements for a keyboard, a screen reader or
// a test to find, so the widgets note themselves here, and web/app/mirror.ts makes elements of
// them.
namespace mdl::ui {

enum class Role : uint8_t { Text, Heading, Image, Button, Switch, Fold, Tab, Option, Slider };

struct SliderRange {
  int value = 0;
  int least = 0;
  int most = 0;

  bool operator==(const SliderRange&) const = default;
};

struct Control {
  Role role = Role::Text;
  std::string id{};  // as mdlViewer.controls() has it; plain text needs none
  std::string name{};
  std::optional<bool> isOn{};  // empty for a button that just acts
  std::string detail{};        // a slider's value in words, or the note beside a name
  SliderRange range{};
  std::string group{};  // Neighbours with the same one belong together.
  std::string help{};   // its tooltip
  // Its left, top, width and height, in CSS pixels from the start of its dock's content. So
  // scrolling changes no control.
  glm::vec4 box{};
  // What mdlViewer.controls() gives as its text. No element has it, so no comparison looks at it.
  std::string text{};

  bool operator==(const Control& other) const;
};

// One of the windows around the stage. It has the controls that are scrolled out of sight too.
struct Dock {
  std::string id;
  std::string title;
  glm::vec4 box{};  // on the canvas
  float scroll = 0;
  std::vector<Control> controls{};

  bool operator==(const Dock&) const = default;
  // Where a control is on the canvas, if any of it is in sight.
  std::optional<glm::vec4> placeOf(const Control& control) const;
};

// What the user has done to a control's element.
struct Gesture {
  enum class Kind : uint8_t { None, Focus, Press, Slide };

  Kind kind = Kind::None;
  std::string id{};
  int value = 0;  // that a slider was moved to
};

// What the controls have to say about the frame that is being drawn. Reset at the start of each.
struct FrameState {
  Gesture gesture{};
  std::vector<Dock> docks{};
  std::string subject{};             // the last heading or label, which names the next group
  std::optional<Control> tooltip{};  // Its box is on the canvas.
  std::string copied{};              // for the clipboard
  bool isDragKept = false;
  bool awaitsTooltip = false;
};

FrameState& frameState();

// The controls that follow belong to the current ImGui window.
void startDock(std::string_view id, std::string_view title);

// Notes that the last item is this control, and scrolls to it if its element has got the focus.
void describe(Control control);
Control& lastControl();

// Gives the last control an id and a text, by which a script can read it.
void record(std::string_view id, std::string_view text);

// Whether the gesture is of this kind, and is for the last control. It says so just once.
bool takeGesture(Gesture::Kind kind);

// The words of the current dock so far, with a line for each row.
std::string dockAsText();

// A dock whose controls are as in `before` is given without them.
std::string outlineJson(const std::vector<Dock>& docks, const std::vector<Dock>& before);

}  // namespace mdl::ui
