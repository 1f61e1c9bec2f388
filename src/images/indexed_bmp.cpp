#include "images/indexed_bmp.h"

#include "base/problems.h"
#include "images/bmp_header.h"

namespace mdl {

bool isIndexedBmp(Bytes start) {
  const BmpHeader header(start);
  return header.isWindows && header.bitsPerPixel == 8 && header.compression == BmpHeader::kPlain;
}

Result<Image> decodeIndexedBmp(Bytes bytes) {
  const BmpHeader header(bytes);
  Image image{header.width,
              header.height,
              Image::Kind::Indexed,
              {},
              std::make_shared<const Palette>(header.palette())};
  // Each row is padded to a multiple of four bytes, which some programs leave off the last.
  const uint64_t stride = (uint64_t{image.width} + 3) / 4 * 4;
  const Bytes rows = header.pixels().take(stride * (image.height - 1) + image.width);
  if (rows.empty()) return endsIn("its pixels", Reader(bytes));
  std::vector<uint8_t>& pixels = image.pixels.edit();
  pixels.reserve(image.pixelCount());
  for (uint32_t y = 0; y < image.height; ++y) {
    const Bytes row = rows.subspan(stride * header.rowAt(y), image.width);
    pixels.insert(pixels.end(), row.begin(), row.end());
  }
  return image;
}

}  // namespace mdl
