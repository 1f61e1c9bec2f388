#include "images/run_length_bmp.h"

#include <cstdlib>
#include <cstring>

#include "base/problems.h"

namespace mdl {
namespace {

constexpr uint64_t kFileHeaderSize = 14;
constexpr uint32_t kLeastInfoSize = 40;
constexpr uint32_t kRle8 = 1;
constexpr uint32_t kRle4 = 2;

// What follows a count of 0. Any higher number is that many pixels, spelt out.
enum Escape : uint8_t { kEndOfRow, kEndOfImage, kSkip };

}  // namespace

bool isRunLengthBmp(Bytes bytes) {
  const Reader file(bytes);
  const uint32_t compression = file.at(30).u32();
  return asChars(bytes).starts_with("BM") && file.at(kFileHeaderSize).u32() >= kLeastInfoSize &&
         (compression == kRle8 || compression == kRle4);
}

Result<Image> decodeRunLengthBmp(Bytes bytes) {
  const Reader header(bytes);
  const bool hasNibbles = header.at(30).u32() == kRle4;
  const Reader colours = header.at(kFileHeaderSize + header.at(kFileHeaderSize).u32());
  const int32_t rows = header.at(22).i32();
  Image image{
      header.at(18).u32(), static_cast<uint32_t>(std::abs(rows)), Image::Kind::Rgba, {}, {}};
  image.pixels.edit().resize(image.pixelCount() *
                             sizeof(Rgba));  // Those that are skipped stay clear.

  uint64_t x = 0;
  uint64_t y = 0;
  const auto put = [&](uint8_t byte, int place) {
    const uint64_t index = !hasNibbles ? byte : place % 2 ? byte & 15 : byte >> 4;
    Reader entry = colours.at(colours.position() + 4 * index);
    const Rgba stored{entry.u8(), entry.u8(), entry.u8()};
    const Rgba colour{stored.b, stored.g, stored.r, 255};
    const uint64_t row = rows < 0 ? y : image.height - 1 - y;
    if (x < image.width)
      std::memcpy(&image.pixels.edit()[(row * image.width + x) * sizeof colour], &colour,
                  sizeof colour);
    ++x;
  };
  for (Reader file = header.at(header.at(10).u32()); y < image.height;) {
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
