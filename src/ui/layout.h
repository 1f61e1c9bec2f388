#pragma once

#include <imgui.h>

#include <array>

#include "view/viewer.h"

namespace mdl::ui {

// Arranges the timeline and the panels around the stage, where the model is drawn. With room, the
// panels stack in a column at the side. On a phone they are tabs of a sheet at the bottom.
class Layout {
 public:
  // Draws everything, and returns the size of the stage, which starts at the top left.
  ImVec2 draw(Viewer& viewer, bool isTouch);

 private:
  static constexpr size_t kPanelCount = 4;

  void drawSidebar(Viewer& viewer);
  void drawTabs(Viewer& viewer);

  std::array<bool, kPanelCount> isFolded_{};
  bool showsWarnings_ = false;
  int openTab_ = -1;
};

}  // namespace mdl::ui
