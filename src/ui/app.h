#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "render/guide_renderer.h"
#include "render/renderer.h"
#include "ui/layout.h"
#include "ui/outline.h"
#include "view/controls.h"

namespace mdl::ui {

struct PointerEvent {
  int id = 0;
  float x = 0;  // CSS pixels from the canvas's top left
  float y = 0;
  bool isTouch = false;
  bool pans = false;  // pressed with Shift, or with a button other than the first
};

// The full page's canvas: a stage with the model, and the ImGui panels around it. Input goes to
// whichever it starts on. There can be only one App, and it needs a current GL context.
class App {
 public:
  App(std::shared_ptr<Viewer> viewer, std::vector<uint8_t> font, bool prefersTouch);
  App(const App&) = delete;
  App& operator=(const App&) = delete;
  ~App();

  // Gives the panels more characters.
  void addFont(std::vector<uint8_t> font);

  // The canvas's size in device pixels, and how many of those make a CSS pixel. The
  // height of the browser's window is in CSS pixels.
  void resize(int width, int height, float pixelRatio, float screenHeight);

  // Draws, `seconds` after the last frame. Returns whether another frame is needed without input.
  bool frame(double seconds);

  // Call these two when the GL context is lost, and when it is back.
  void releaseGraphics();
  void createGraphics();

  void pointerDown(const PointerEvent& event);
  void pointerMove(const PointerEvent& event);
  void pointerUp(const PointerEvent& event);
  void pointerLeave();
  void wheel(const PointerEvent& at, float pixels);
  void doubleClick(const PointerEvent& at);
  bool key(const std::string& name, bool shift);

  // It has its effect in the next frame.
  void perform(Gesture gesture);
  // What the last frame drew, as JSON, or nothing if that is as it was at the last call.
  std::string takeOutline();

  // The field for searching clips is the DOM's, so that a phone has a keyboard for it.
  const ImRect& searchBox() const { return layout_.searchBox(); }
  void searchClips(const std::string& text, bool playsFirst);

  // The panels show the edits of the page's workspace, and leave it to the page to change them.
  void follow(const Workspace& workspace);
  std::optional<Wish> takeWish() { return std::exchange(inspector_.wish, std::nullopt); }

  // The CSS cursor for where the pointer is.
  const char* cursor() const;
  ImVec2 stageSize() const { return stage_; }

 private:
  bool isOnStage(const PointerEvent& event) const {
    return event.x < stage_.x && event.y < stage_.y;
  }
  void movePanelPointer(const PointerEvent& event);
  void drawStage();
  void drawPane(const Pane& pane, int height);
  void pick(const PointerEvent& at);

  std::shared_ptr<Viewer> viewer_;
  Controls controls_;
  Inspector inspector_;
  Layout layout_;
  std::optional<Renderer> renderer_;
  std::optional<GuideRenderer> guideRenderer_;
  std::vector<std::vector<uint8_t>> fonts_;
  bool prefersTouch_;

  int height_ = 1;
  float pixelRatio_ = 1;
  float screenHeight_ = 1;
  float fontRatio_ = 0;
  ImVec2 stage_;
  Gesture gesture_;
  std::vector<Dock> outlined_;
  std::optional<int> panelPointer_;    // the pointer that is down on a panel
  std::optional<PointerEvent> click_;  // a press on the stage that has not yet become a drag
  bool pointerIsOnStage_ = false;
  int framesOwed_ = 0;
};

}  // namespace mdl::ui
