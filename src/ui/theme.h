#pragma once

#include <imgui.h>

#include <cstdint>
#include <vector>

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

inline constexpr ImU32 kWell = IM_COL32(0x14, 0x13, 0x11, 0xff);
inline constexpr ImU32 kGood = IM_COL32(0x8f, 0xd6, 0x8a, 0xff);
inline constexpr ImU32 kBad = IM_COL32(0xf0, 0x8a, 0x78, 0xff);
inline constexpr ImU32 kSelection = IM_COL32(0x3d, 0xfc, 0xff, 0xff);
inline constexpr ImU32 kBackHalf = IM_COL32(0x7f, 0xb6, 0xff, 0xff);
inline constexpr ImU32 kSeam = IM_COL32(0xff, 0xd2, 0x4d, 0xff);

constexpr ImU32 faded(ImU32 colour, uint8_t alpha) {
  return (colour & ~IM_COL32_A_MASK) | ImU32{alpha} << IM_COL32_A_SHIFT;
}

inline constexpr float kRadius = 6;
inline constexpr float kGap = 6;
inline constexpr float kPadding = 16;

// `roomy` gives controls the size of a fingertip. `isCramped` narrows the margins around them.
void applyStyle(bool roomy, bool isCramped);

// Rasterises TrueType files, which must outlive the context, as one font, for this many device
// pixels per CSS pixel. Later files fill in the characters that earlier ones lack.
void loadFont(std::vector<std::vector<uint8_t>>& files, float pixelRatio);

}  // namespace mdl::theme
