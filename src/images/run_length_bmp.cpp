#include "images/run_length_bmp.h"

#include <cstring>

#include "base/problems.h"
#include "images/bmp_header.h"

namespace mdl {
namespace {

// What follows a count of 0. Any higher number is that many pixels, spelt out.
enum Escape : uint8_t { kEndOfRow, kEndOfImage, kSkip };

}  // namespace

bool isRunLengthBmp(Bytes bytes) {
  const BmpHeader header(bytes);
  return header.isWindows &&
         (header.compression == BmpHeader::kRle8 || header.compression == BmpHeader::kRle4);
}

Result<Image> decodeRunLengthBmp(Bytes bytes) {
  const BmpHeader header(bytes);
  const bool hasNibbles = header.compression == BmpHeader::kRle4;
  const Palette colours = header.palette();
  Image image{header.width, header.height, Image::Kind::Rgba, {}, {}};
  // Pixels that are skipped stay clear.
  image.pixels.edit().resize(image.pixelCount() * sizeof(Rgba));

  uint64_t x = 0;
  uint64_t y = 0;
  const auto put = [&](uint8_t byte, int place) {
    const Rgba colour = colours[!hasNibbles ? byte : place % 2 ? byte & 15 : byte >> 4];
    const uint64_t row = header.rowAt(y);
    if (x < image.width)
      std::memcpy(&image.pixels.edit()[(row * image.width + x) * sizeof colour], &colour,
                  sizeof colour);
    ++x;
  };
  for (Reader file = header.pixels(); y < image.height;) {
    const uint8_t count = file.u8();
    const uint8_t value = file.u8();
    if (file.failed()) return endsIn("its pixels", file);
    if (count > 0) {
      for (int i = 0; i < count && x < image.width; ++i) put(value, i);
    } else if (value == kEndOfImage) {
      break;
    } else if (value == kEndOfRow) {
      x = 0;
      ++y;
    } else if (value == kSkip) {
      x += file.u8();
      y += file.u8();
    } else {
      const int length = hasNibbles ? (value + 1) / 2 : value;
      const Bytes run = file.take(length + length % 2);
      for (int i = 0; i < value && !run.empty(); ++i) put(run[hasNibbles ? i / 2 : i], i);
    }
  }
  return image;
}

}  // namespace mdl
