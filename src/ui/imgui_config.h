#pragma once

// Build options for Dear ImGui: everything that a page has no use for is left out.
#define IMGUI_DISABLE_OBSOLETE_FUNCTIONS
#define IMGUI_DISABLE_DEMO_WINDOWS
#define IMGUI_DISABLE_DEBUG_TOOLS
#define IMGUI_DISABLE_FILE_FUNCTIONS
#define IMGUI_DEFINE_MATH_OPERATORS
#define IMGUI_IMPL_OPENGL_ES3
// A skin's wireframe can have more than 65,536 vertices.
#define ImDrawIdx unsigned int

// It reads no settings file and prints no floats, so the C library's code for both can go.
#include <cstdarg>
#include <cstdio>
extern "C" int vsniprintf(char* text, size_t size, const char* format, va_list values);
#define vsnprintf vsniprintf  // NOLINT(readability-identifier-naming)
#define sscanf(...) 0         // NOLINT(readability-identifier-naming)
