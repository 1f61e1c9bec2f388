#pragma once

#include <optional>

#include "base/problems.h"
#include "model/material.h"

namespace mdl {

// The ways in which models embed pixels. The values are those of a GameStudio skin type.
enum class PixelFormat : uint8_t { Indexed = 0, Rgb565 = 2, Argb4444 = 3, Bgr = 4, Bgra = 5 };

Rgba fromRgb565(uint32_t word);

// Empty if `type` names no pixel format.
std::optional<PixelFormat> pixelFormatOf(uint32_t type);

struct RawImageLayout {
  PixelFormat format = PixelFormat::Indexed;
  int32_t width = 0;
  int32_t height = 0;
  bool hasMipmaps = false;  // three smaller copies follow, and are skipped
};

// `part` says where in the file this is, for the error if the file ends there.
Result<Image> readRawImage(Reader& file, const RawImageLayout& layout, MemoryBudget& budget,
                           std::string_view part);

// `fallback` is for an indexed image that has no palette of its own.
Image inTrueColours(const Image& image, const Palette& fallback);

void makeOpaque(Image& image);

// Makes an image whose alpha is zero everywhere opaque. Many tools leave an unused channel so.
void repairUnusedAlpha(Image& image);

}  // namespace mdl
