#pragma once

#include <imgui.h>

#include "ui/inspector.h"

// Each panel draws into the current ImGui window. The viewer must have a document.
namespace mdl::ui {

void drawClipsPanel(Inspector& inspector);
// For a player whose legs and torso each have clips of their own.
void drawPlayerClips(Viewer& viewer);
void drawSequenceList(Inspector& inspector);
void drawBodyPanel(Inspector& inspector);
void drawPosePanel(Inspector& inspector);
// The model's flexes, or its other named inputs.
void drawInputs(Viewer& viewer, bool areFlexes);
void drawLodChoice(Inspector& inspector);
void drawSkeletonPanel(Inspector& inspector);
void drawColoursPanel(Inspector& inspector);
void drawRangesPanel(Inspector& inspector);
void drawSkinPanel(Inspector& inspector);
// The part of that panel which changes the model's files.
void drawRepaintPanel(Inspector& inspector);
void drawViewPanel(Inspector& inspector);
void drawFactsPanel(Inspector& inspector);
void drawCheckPanel(Inspector& inspector);

// The skin with its triangles on top, to zoom, pan and pick from.
void drawSkinCanvas(Inspector& inspector, const ImVec2& size);
void drawSkinChoice(Inspector& inspector);
// Shirt and pants, or the two hues, whichever the model takes.
void drawPlayerColours(Inspector& inspector);
// For a model that several games could have made.
void drawGameChoice(Inspector& inspector);

// Every clip of the model side by side, above the timeline.
inline constexpr float kClipStripHeight = 24;
void drawClipStrip(Inspector& inspector);
// A narrow timeline has the clip's name on a line of its own, and no strip.
inline constexpr float kNarrowTimeline = 560;
float timelineHeight(float width);
void drawTimeline(Viewer& viewer);

// The first playable clip that the search leaves in the list, or null.
const Clip* firstMatch(const Inspector& inspector);

// Adds a clip of the user's own, and plays it.
void addRange(Viewer& viewer, uint32_t first, uint32_t last);

}  // namespace mdl::ui
