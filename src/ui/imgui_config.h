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
