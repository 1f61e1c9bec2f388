#pragma once

#include <imgui.h>

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "ui/theme.h"

// The controls that the panels are made of. Each has an `id` that is separate from what it shows,
// so that text from a file is only ever drawn: ImGui would act on a "##" or "%" in a label.
namespace mdl::ui {

// Where a control was drawn, in CSS pixels. A canvas has no elements for a test to find.
struct PlacedControl {
  std::string id;
  ImVec2 min;
  ImVec2 max;
  std::string text;  // for one that reports something
};

// What the controls have to say about the frame that is being drawn. Reset at the start of each.
struct FrameState {
  std::vector<PlacedControl> controls;  // the visible ones
  bool isDragKept = false;
  bool awaitsTooltip = false;
};

FrameState& frameState();

// Notes where the last item is.
void record(std::string_view id, std::string_view text = "");

// Keeps a finger's drag for the last item, where it would otherwise scroll the panel.
inline void keepDrag() {
  frameState().isDragKept = true;
}

// For the last item, once a mouse has rested on it.
void tooltip(std::string_view text);

// Reserves space that reacts to the pointer, and returns whether it was clicked.
bool hitArea(std::string_view id, const ImVec2& size);

float textWidth(std::string_view text);
// As much of its start as fits, with an ellipsis if that is not all.
std::string shortened(std::string_view text, float room);
// Draws within the last item, centred vertically and clipped to it. `align` is 0 for left to 1 for
// right.
void drawInItem(std::string_view text, ImU32 colour, float align, float inset = 0);
void drawInBox(std::string_view text, ImU32 colour, float align, const ImVec2& min,
               const ImVec2& max);
// Fills the last item as a button in its current state.
void drawItemFace(bool selected);

// Text that wraps at the panel's edge.
void paragraph(std::string_view text, ImU32 colour = theme::kText);

// Starts a section, under a rule unless it is the first.
void heading(std::string_view title);

// One line that changes as the user points, and is quiet while it has nothing to report.
void readout(std::string_view id, std::string_view text, bool hasValue);

inline constexpr float kLabelWidth = 88;

// Starts a row with a quiet label, leaving the cursor where its value or control goes.
void rowLabel(std::string_view label, bool besideControl = true, float width = kLabelWidth);

bool button(std::string_view id, std::string_view label, bool selected, float width = 0);

// One of a run of buttons that fill a line before starting the next.
bool chip(std::string_view id, std::string_view label, std::string_view note, bool selected,
          bool isFirst);

// One of a list of rows, with nothing between them. A row that is out of sight costs little.
bool listRow(std::string_view id, std::string_view label, std::string_view note, bool selected,
             ImU32 colour = theme::kText, float indent = 0);

// A row of exclusive options. Returns the index of the one clicked, or -1.
int choice(std::string_view label, std::initializer_list<const char*> options, int selected);

// A row with a switch. Returns whether it was clicked.
bool toggle(std::string_view label, bool isOn);

// A row with a slider. Returns whether it changed `value`.
bool slider(std::string_view label, int& value, int least, int most, std::string_view unit = "",
            float labelWidth = kLabelWidth);

enum class Icon : uint8_t { Play, Pause, StepBack, StepForward };
bool iconButton(std::string_view id, Icon icon, bool emphasised = false);

}  // namespace mdl::ui
