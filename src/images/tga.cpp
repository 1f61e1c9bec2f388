#include "images/tga.h"

#include <cstring>

#include "base/problems.h"

namespace mdl {
namespace {

constexpr size_t kTgaHeaderSize = 18;
constexpr uint8_t kRunLengthBit = 8;
constexpr uint8_t kRightToLeft = 0x10;
constexpr uint8_t kTopFirst = 0x20;

enum Kind : uint8_t { kMapped = 1, kTrueColour = 2, kGrey = 3 };

bool isDepth(int bits) {
  return bits == 8 || bits == 15 || bits == 16 || bits == 24 || bits == 32;
}

// The top bit of 16 is nominally alpha, but tools disagree on which way, so it is ignored.
Rgba readColour(Reader& file, int bits, bool isGrey) {
  const uint8_t first = file.u8();
  if (bits == 8) return {first, first, first, 255};
  const uint8_t second = file.u8();
  if (bits > 16) return {file.u8(), second, first, bits == 32 ? file.u8() : uint8_t{255}};
  if (isGrey) return {first, first, first, second};
  const auto channel = [&](int shift) {
    return static_cast<uint8_t>((((first | second << 8) >> shift) & 31) * 255 / 31);
  };
  return {channel(10), channel(5), channel(0), 255};
}

}  // namespace

bool looksLikeTga(Bytes start) {
  if (start.size() < kTgaHeaderSize) return false;
  const int hasColourMap = start[1];
  const int kind = start[2] & ~kRunLengthBit;
  return hasColourMap <= 1 && kind >= kMapped && kind <= kGrey &&
         (kind != kMapped || hasColourMap == 1) && isDepth(start[16]);
}

bool isRunLengthTga(Bytes start) {
  return (start[2] & kRunLengthBit) != 0;
}

Result<Image> decodeTga(Bytes bytes) {
  Reader file = Reader(bytes).at(3);
  const int kind = bytes[2] & ~kRunLengthBit;
  const uint32_t firstEntry = file.u16();
  const uint32_t entries = file.u16() * bytes[1];
  const int entryBits = file.u8();
  const uint64_t entrySize = (entryBits + 7) / 8;
  file.skip(4);  // where it goes on a screen
  Image image{file.u16(), file.u16(), Image::Kind::Rgba, {}, {}};
  const int bits = file.u8();
  const uint8_t order = file.u8();
  if (kind == kMapped && (entries == 0 || !isDepth(entryBits) || (bits != 8 && bits != 16)))
    return damaged({"its colour map cannot be read"});
  file.skip(bytes[0]);  // a comment
  const Reader map = file.records(entries, entrySize);

  std::vector<uint8_t>& pixels = image.pixels.edit();
  pixels.resize(image.pixelCount() * sizeof(Rgba));
  Rgba colour;
  int left = 0;  // in this packet, which may cross the end of a row
  bool repeats = false;
  for (uint32_t i = 0; i < image.pixelCount() && !file.failed(); ++i) {
    const bool startsPacket = isRunLengthTga(bytes) && left-- == 0;
    if (startsPacket) {
      const uint8_t count = file.u8();
      repeats = count >= 128;
      left = count % 128;
    }
    if (repeats && !startsPacket) {
      // The last colour stands.
    } else if (kind == kMapped) {
      const uint32_t index = (bits == 8 ? file.u8() : file.u16()) - firstEntry;
      Reader entry = map.at(index < entries ? index * entrySize : 0);
      colour = readColour(entry, entryBits, false);
    } else {
      colour = readColour(file, bits, kind == kGrey);
    }
    const uint32_t x = (order & kRightToLeft) ? image.width - 1 - i % image.width : i % image.width;
    const uint32_t y = (order & kTopFirst) ? i / image.width : image.height - 1 - i / image.width;
    std::memcpy(&pixels[(size_t{y} * image.width + x) * sizeof colour], &colour, sizeof colour);
  }
  if (file.failed()) return endsIn("its pixels", file);
  return image;
}

}  // namespace mdl
