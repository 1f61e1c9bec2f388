#pragma once

#include <imgui.h>
#include <imgui_internal.h>

#include "ui/inspector.h"

namespace mdl::ui {

// Arranges the timeline and the inspector's tabs around the stage, where the model is drawn. With
// room, the inspector is a column at the side. On a phone it is a sheet at the bottom, shut at
// first.
class Layout {
 public:
  // Draws everything, and returns the size of the stage, which starts at the top left.
  // `screenHeight` is that of the browser's window, of which the canvas is a part.
  ImVec2 draw(Inspector& inspector, bool isTouch, float screenHeight);

  // Turns to the Skin tab, if the inspector is open at all.
  void revealSkin();

  // Where the page is to lay its field for searching the clips. Empty if none is wanted.
  const ImRect& searchBox() const { return searchBox_; }

 private:
  void drawTabs(Inspector& inspector, bool canShut);
  void drawOpenTab(Inspector& inspector, ImVec2 position, ImVec2 size);

  ImRect searchBox_;
  int tab_ = 0;  // the last that was chosen; a model that lacks it shows its first
  bool isSheetOpen_ = false;
};

}  // namespace mdl::ui
