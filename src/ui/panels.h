#pragma once

#include "view/viewer.h"

// Each panel draws into the current ImGui window and edits the viewer, which must have a document.
namespace mdl::ui {

void drawClipsPanel(Viewer& viewer);
void drawSkinPanel(Viewer& viewer);
void drawViewPanel(Viewer& viewer);
void drawFactsPanel(Viewer& viewer);
void drawWarnings(const Viewer& viewer);

// Two rows of controls.
void drawTimeline(Viewer& viewer);

}  // namespace mdl::ui
