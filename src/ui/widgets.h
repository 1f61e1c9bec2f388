#pragma once

#include <imgui.h>

#include <initializer_list>
#include <string>
#include <string_view>

#include "ui/outline.h"
#include "ui/theme.h"

// The controls that the panels are made of. Each has an `id` that is separate from what it shows,
// so that text from a file is only ever drawn: ImGui would act on a "##" or "%" in a label.
namespace mdl::ui {

// Keeps a finger's drag for the last item, where it would otherwise scroll the panel.
inline void keepDrag() {
  frameState().isDragKept = true;
}

// For the last item, once a mouse has rested on it.
void tooltip(std::string_view text);

// Reserves space for a control, and returns whether it was clicked, or its element pressed.
bool hitArea(Control control, const ImVec2& size);
// Reserves space for words that the caller draws in its own way.
void textArea(std::string_view words, const ImVec2& size);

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

// Starts a section, under a rule unless it is the first. The note stands at the right.
void heading(std::string_view title, std::string_view note = "");

// Starts a section that the user can fold away. Returns whether it is open, which until they say
// otherwise is `isOpenAtFirst`.
bool fold(std::string_view title, bool isOpenAtFirst = false, std::string_view note = "",
          ImU32 noteColour = theme::kQuietText, std::string_view id = "");

// Names the chips that follow.
void caption(std::string_view text);

// One line that changes as the user points, and is quiet while it has nothing to report.
void readout(std::string_view id, std::string_view text, bool hasValue);

inline constexpr float kLabelWidth = 88;

// Starts a row with a quiet label, leaving the cursor where its value or control goes.
void rowLabel(std::string_view label, bool besideControl = true, float width = kLabelWidth);

// Whether a button is on, or kAction for one that has no such state.
using Pressed = std::optional<bool>;
inline constexpr Pressed kAction;

bool button(std::string_view id, std::string_view label, Pressed selected = kAction,
            float width = 0);
bool tabButton(std::string_view title, bool isOpen, float width);

// Puts what the dock has said so far on the clipboard.
void copyButton();

// One of a run of buttons that fill a line before starting the next.
bool chip(std::string_view id, std::string_view label, std::string_view note, Pressed selected,
          bool isFirst);

// One of a list of rows, with nothing between them. A row that is out of sight is not drawn.
bool listRow(std::string_view id, std::string_view label, std::string_view note, bool selected,
             ImU32 colour = theme::kText, float indent = 0);

// A row of exclusive options. Returns the index of the one clicked, or -1.
int choice(std::string_view label, std::initializer_list<const char*> options, int selected);

// A row with a switch. Returns whether it was clicked.
bool toggle(std::string_view label, bool isOn, std::string_view note = "");

// A row with a slider. Returns whether it changed `value`.
bool slider(std::string_view label, int& value, int least, int most, std::string_view unit = "",
            float labelWidth = kLabelWidth);

enum class Icon : uint8_t { Play, Pause, StepBack, StepForward, ZoomOut, ZoomIn };
bool iconButton(std::string_view id, Icon icon, float width = 0, bool emphasised = false);

}  // namespace mdl::ui
