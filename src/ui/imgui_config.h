#pragma once

#include <cstdarg>
#include <cstdio>

// Build options for Dear ImGui: everything that a page has no use for is left out.
#define IMGUI_DISABLE_OBSOLETE_FUNCTIONS
#define IMGUI_DISABLE_DEMO_WINDOWS
#define IMGUI_DISABLE_DEBUG_TOOLS
#define IMGUI_DISABLE_FILE_FUNCTIONS
#define IMGUI_DEFINE_MATH_OPERATORS
#define IMGUI_IMPL_OPENGL_ES3
// A skin's wireframe can have more than 65,536 vertices.
#define ImDrawIdx unsigned int

// It reads no settings file, is given only finished text, and leaves it to the renderer to report a
// refused shader, so the C library's code for scanning and printing can go.
inline int formatNothing(char* text, size_t size, const char* /*format*/, va_list /*values*/) {
  if (size > 0) *text = 0;
  return 0;
}
#define vsnprintf formatNothing  // NOLINT(readability-identifier-naming)
#define sscanf(...) 0            // NOLINT(readability-identifier-naming)
#define fprintf(...) (void)0     // NOLINT(readability-identifier-naming)
