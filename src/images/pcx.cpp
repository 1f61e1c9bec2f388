#include "images/pcx.h"

#include <algorithm>

#include "base/problems.h"
#include "images/palette_file.h"

namespace mdl {
namespace {

constexpr size_t kPcxHeaderSize = 128;
constexpr uint8_t kRunMark = 192;
constexpr uint64_t kLongestRun = 63;

struct Header {
  bool isRunLength = false;
  int bitsPerPlane = 0;
  int32_t width = 0;
  int32_t height = 0;
  uint32_t planes = 0;
  uint32_t bytesPerLine = 0;
};

Header readHeader(const Reader& file) {
  Header header;
  header.isRunLength = file.at(2).u8() == 1;
  header.bitsPerPlane = file.at(3).u8();
  header.width = file.at(8).u16() - file.at(4).u16() + 1;
  header.height = file.at(10).u16() - file.at(6).u16() + 1;
  header.planes = file.at(65).u8();
  // A few files state lines that are shorter than the image is wide.
  header.bytesPerLine = std::max<int32_t>(file.at(66).u16(), header.width);
  return header;
}

// One stream for the whole image, because runs may cross the end of a line.
class RunStream {
 public:
  RunStream(Reader& file, bool isRunLength) : file_(file), isRunLength_(isRunLength) {}

  uint8_t next() {
    while (left_ == 0) {
      value_ = file_.u8();
      left_ = 1;
      if (isRunLength_ && value_ >= kRunMark) {
        left_ = value_ - kRunMark;
        value_ = file_.u8();
      }
    }
    --left_;
    return value_;
  }

 private:
  Reader& file_;
  bool isRunLength_;
  uint8_t value_ = 0;
  int left_ = 0;
};

// The palette should end the file, after a marker. Real files leave the marker out, put junk before
// it, or pad the end to a round size with one byte over and over.
size_t paletteStart(Bytes bytes, size_t pixelsEnd) {
  constexpr uint8_t kMarker = 12;
  const size_t last = bytes.size() - kRawPaletteSize;
  const auto followsMarker = [&](size_t start) {
    return start > pixelsEnd && start <= last && bytes[start - 1] == kMarker;
  };
  size_t beforePadding = last;
  while (beforePadding > pixelsEnd && bytes[beforePadding + kRawPaletteSize - 1] == bytes.back())
    --beforePadding;
  if (beforePadding <= pixelsEnd + 1 && followsMarker(pixelsEnd + 1)) return pixelsEnd + 1;
  if (followsMarker(last)) return last;
  for (size_t start = beforePadding; start < last; ++start) {
    if (followsMarker(start)) return start;
  }
  return followsMarker(pixelsEnd + 1) ? pixelsEnd + 1 : last;
}

}  // namespace

bool isPcx(Bytes start) {
  return start.size() >= 4 && start[0] == 10 && start[1] <= 5 && start[2] <= 1 &&
         (start[3] == 1 || start[3] == 2 || start[3] == 4 || start[3] == 8);
}

Result<Image> decodePcx(Bytes bytes) {
  Reader file(bytes);
  const Header header = readHeader(file);
  file.skip(kPcxHeaderSize);
  if (file.failed()) return endsIn("its header", file);
  if (header.bitsPerPlane != 8 ||
      (header.planes != 1 && header.planes != 3 && header.planes != 4)) {
    return Diagnostic{errors::kUnsupportedFormat,
                      "is a kind of PCX that no game reads. Save it with 256 colours or 24 bits."};
  }
  if (Failure failure = checkImageSize(header.width, header.height)) return *failure;
  const uint64_t values = uint64_t{header.bytesPerLine} * header.planes * header.height;
  if (values > file.remaining() / 2 * kLongestRun + 1) return endsIn("its pixels", file);

  Image image;
  image.width = header.width;
  image.height = header.height;
  image.kind = header.planes == 1 ? Image::Kind::Indexed : Image::Kind::Rgba;
  std::vector<uint8_t>& pixels = image.pixels.edit();
  pixels.assign(image.pixelCount() * image.bytesPerPixel(), 255);
  image.hadPaddedLines = header.bytesPerLine > image.width;
  RunStream stream(file, header.isRunLength);
  for (size_t y = 0; y < image.height && !file.failed(); ++y) {
    for (size_t plane = 0; plane < header.planes; ++plane) {
      for (size_t x = 0; x < header.bytesPerLine; ++x) {
        const uint8_t value = stream.next();
        if (x < image.width) pixels[(y * image.width + x) * image.bytesPerPixel() + plane] = value;
      }
    }
  }
  if (file.failed()) return endsIn("its pixels", file);

  if (image.isIndexed()) {
    if (bytes.size() < kPcxHeaderSize + kRawPaletteSize) return endsIn("its palette", file);
    image.palette =
        std::make_shared<Palette>(rawPalette(bytes.subspan(paletteStart(bytes, file.position()))));
  }
  return image;
}

}  // namespace mdl
