#include "images/palette_file.h"

#include <algorithm>

#include "base/encoding.h"
#include "base/problems.h"
#include "images/pcx.h"

namespace mdl {
namespace {

constexpr size_t kColormapSize = size_t{64} * kPaletteSize;
constexpr size_t kLargestTextPalette = 65536;

Palette allBlack() {
  Palette palette;
  palette.fill(Rgba::opaque(0));
  return palette;
}

// Lines: "JASC-PAL", a version, the number of colours, then "red green blue" for each.
Result<Palette> jascPalette(std::string_view text) {
  std::vector<std::string_view> lines = split(text, "\n");
  std::erase_if(lines, [](std::string_view line) { return trim(line).empty(); });
  const int count = lines.size() > 2 ? parseWholeNumber(trim(lines[2])).value_or(0) : 0;
  if (count < 1 || count > kPaletteSize) {
    return damaged({"its third line should give the number of colours, from 1 to 256"});
  }
  Palette palette = allBlack();
  for (int i = 0; i < count; ++i) {
    if (i + 3 >= std::ssize(lines)) {
      return Diagnostic{errors::kTruncated, join({"ends before ", nth("colour", i, count), "."})};
    }
    const std::vector<std::string_view> words = split(lines[i + 3], kBlanks);
    uint32_t colour = 0;
    for (size_t k = 0; k < 3; ++k) {
      const int value = k < words.size() ? parseWholeNumber(words[k]).value_or(-1) : -1;
      if (value < 0 || value > 255) {
        return damaged({nth("colour", i, count), " should be three numbers from 0 to 255"});
      }
      colour = (colour << 8) | value;
    }
    palette[i] = Rgba::opaque(colour);
  }
  return palette;
}

Result<Palette> microsoftPalette(Bytes bytes) {
  constexpr uint64_t kCountOffset = 22;
  Reader file = Reader(bytes).at(kCountOffset);
  const int count = std::min<int>(file.u16(), kPaletteSize);
  Palette palette = allBlack();
  for (int i = 0; i < count; ++i, file.skip(1)) palette[i] = {file.u8(), file.u8(), file.u8(), 255};
  if (file.failed()) return endsIn("its colours", file);
  return palette;
}

}  // namespace

bool isRawPalette(Bytes bytes) {
  return bytes.size() == kRawPaletteSize &&
         asChars(bytes).substr(0, 16).find_first_of("Jj") == std::string_view::npos;
}

Palette rawPalette(Bytes triples) {
  Reader file(triples);
  Palette palette;
  for (Rgba& colour : palette) colour = {file.u8(), file.u8(), file.u8(), 255};
  return palette;
}

Result<Palette> loadPalette(Bytes bytes) {
  const std::string_view chars = asChars(bytes);
  const std::string text = decodeTextFile(chars.substr(0, kLargestTextPalette));
  if (equalsIgnoringCase(trim(text).substr(0, 8), "JASC-PAL")) return jascPalette(text);
  if (bytes.size() == kRawPaletteSize) return rawPalette(bytes);
  if (chars.starts_with("RIFF") && chars.find("PAL data") == 8) return microsoftPalette(bytes);
  if (isPcx(bytes)) {
    const Result<Image> image = decodePcx(bytes);
    if (!image) return image.error();
    if (image->palette) return *image->palette;
    return Diagnostic{errors::kUnsupportedFormat, "is a 24-bit PCX, which has no palette."};
  }
  if (bytes.size() == kColormapSize || bytes.size() == kColormapSize + 1) {
    return Diagnostic{errors::kUnsupportedFormat,
                      "is a lighting table, not a palette. The palette is gfx/palette.lmp."};
  }
  return Diagnostic{errors::kUnknownFormat,
                    "is not a palette. Use a 768-byte palette.lmp, a .pal file or an 8-bit PCX."};
}

}  // namespace mdl
