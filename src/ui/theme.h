#pragma once

#include <imgui.h>

#include "base/reader.h"

// The look of the panels. web/app/style.css gives the DOM around them the same values.
namespace mdl::theme {

inline constexpr ImU32 kPanel = IM_COL32(0x1e, 0x1c, 0x1a, 0xff);
inline constexpr ImU32 kControl = IM_COL32(0x2e, 0x2b, 0x28, 0xff);
inline constexpr ImU32 kHovered = IM_COL32(0x3d, 0x39, 0x35, 0xff);
inline constexpr ImU32 kLine = IM_COL32(0x35, 0x31, 0x2d, 0xff);
inline constexpr ImU32 kText = IM_COL32(0xee, 0xe9, 0xe2, 0xff);
inline constexpr ImU32 kQuietText = IM_COL32(0xa8, 0xa0, 0x96, 0xff);
inline constexpr ImU32 kAccent = IM_COL32(0xf0, 0xa2, 0x4a, 0xff);
inline constexpr ImU32 kAccentWash = IM_COL32(0x4d, 0x39, 0x22, 0xff);
inline constexpr ImU32 kOnAccent = IM_COL32(0x24, 0x17, 0x08, 0xff);

inline constexpr float kRadius = 6;
inline constexpr float kGap = 6;
inline constexpr float kPadding = 16;

// `roomy` gives controls the size of a fingertip.
void applyStyle(bool roomy);

// Rasterises the font for this many device pixels per CSS pixel. `ttf` must outlive the context.
void loadFont(Bytes ttf, float pixelRatio);

}  // namespace mdl::theme
