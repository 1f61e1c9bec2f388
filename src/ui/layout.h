#pragma once

#include <imgui.h>

#include "ui/inspector.h"

namespace mdl::ui {

// Arranges the timeline and the inspector's tabs around the stage, where the model is drawn. With
// room, the inspector is a column at the side. On a phone it is a sheet at the bottom, shut at
// first.
class Layout {
 public:
  // Draws everything, and returns the size of the stage, which starts at the top left.
  ImVec2 draw(Inspector& inspector, bool isTouch);

  // Turns to the Skin tab, if the inspector is open at all.
  void revealSkin();

 private:
  void drawTabs(Inspector& inspector, bool canShut);
  void drawOpenTab(Inspector& inspector, const ImVec2& position, const ImVec2& size) const;

  int tab_ = 0;
  bool isSheetOpen_ = false;
};

}  // namespace mdl::ui
