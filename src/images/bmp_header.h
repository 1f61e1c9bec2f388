#pragma once

#include <cstdlib>

#include "base/reader.h"
#include "model/palette.h"

namespace mdl {

// The start of a BMP, for the decoders of those that have a palette.
class BmpHeader {
 public:
  enum Compression : uint8_t { kPlain, kRle8, kRle4 };

  explicit BmpHeader(Bytes bytes) : file_(bytes) {
    constexpr uint32_t kLeastInfoSize = 40;
    isWindows =
        asChars(bytes).starts_with("BM") && file_.at(kFileHeaderSize).u32() >= kLeastInfoSize;
    width = file_.at(18).u32();
    height = static_cast<uint32_t>(std::abs(int64_t{file_.at(22).i32()}));
    bitsPerPixel = file_.at(28).u16();
    compression = file_.at(30).u32();
  }

  uint64_t pixelsOffset() const { return file_.at(10).u32(); }
  uint64_t paletteOffset() const { return kFileHeaderSize + file_.at(kFileHeaderSize).u32(); }
  Reader pixels() const { return file_.at(pixelsOffset()); }

  // Rows are stored from the bottom up, unless the height is negative.
  uint64_t rowAt(uint64_t y) const { return file_.at(22).i32() < 0 ? y : height - 1 - y; }

  // It lies between the headers and the pixels. Any entry that it lacks is black.
  Palette palette() const {
    Reader table = file_.at(paletteOffset());
    Palette colours;
    for (Rgba& colour : colours) {
      const bool isThere = table.position() + 4 <= pixelsOffset();
      colour = Rgba::opaque(isThere ? table.u32() & 0xFFFFFF : 0);
    }
    return colours;
  }

  bool isWindows = false;  // and not OS/2's, whose header is shorter
  uint32_t width = 0;
  uint32_t height = 0;
  uint16_t bitsPerPixel = 0;
  uint32_t compression = kPlain;

 private:
  static constexpr uint64_t kFileHeaderSize = 14;

  Reader file_;
};

}  // namespace mdl
