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
};

// The controls that were visible in the last frame. Cleared at the start of each.
std::vector<PlacedControl>& placedControls();

// Reserves space that reacts to the pointer, and returns whether it was clicked.
bool hitArea(std::string_view id, const ImVec2& size);

float textWidth(std::string_view text);
// Draws within the last item, centred vertically and clipped to it. `align` is 0 for left to 1 for
// right.
void drawInItem(std::string_view text, ImU32 colour, float align, float inset = 0);
// Fills the last item as a button in its current state.
void drawItemFace(bool selected);

// Text that wraps at the panel's edge.
void paragraph(std::string_view text, ImU32 colour = theme::kText);

// Starts a row with a quiet label, leaving the cursor where its value or control goes.
void rowLabel(std::string_view label, bool besideControl = true);

bool button(std::string_view id, std::string_view label, bool selected, float width = 0);

// One of a run of buttons that fill a line before starting the next.
bool chip(std::string_view id, std::string_view label, std::string_view note, bool selected,
          bool isFirst);

// A row of exclusive options. Returns the index of the one clicked, or -1.
int choice(std::string_view label, std::initializer_list<const char*> options, int selected);

// A row with a switch. Returns whether it was clicked.
bool toggle(std::string_view label, bool isOn);

enum class Icon : uint8_t { Play, Pause, StepBack, StepForward };
bool iconButton(std::string_view id, Icon icon, bool emphasised = false);

}  // namespace mdl::ui
