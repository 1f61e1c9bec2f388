#include "images/index_twin.h"

#include "images/bmp_header.h"
#include "images/image_file.h"

namespace mdl {
namespace {

constexpr size_t kPngSignatureSize = 8;
constexpr size_t kPngColourTypeOffset = 25;
constexpr uint8_t kPngIndexed = 3;

// The checksum at the end of a chunk, over its type and its data.
uint32_t chunkChecksum(Bytes chunk) {
  uint32_t sum = UINT32_MAX;
  for (const uint8_t byte : chunk) {
    sum ^= byte;
    for (int bit = 0; bit < 8; ++bit) sum = (sum >> 1) ^ (sum & 1 ? 0xEDB88320U : 0);
  }
  return ~sum;
}

void makeGrey(std::span<uint8_t> chunk) {
  const std::span<uint8_t> checked = chunk.subspan(4, chunk.size() - 8);
  for (size_t i = 4; i < checked.size(); ++i) checked[i] = static_cast<uint8_t>((i - 4) / 3);
  const uint32_t sum = __builtin_bswap32(chunkChecksum(checked));
  std::memcpy(chunk.last(4).data(), &sum, sizeof sum);
}

// Any other chunk might have a decoder change the greys, or take their alpha away.
std::optional<IndexTwin> pngTwin(Bytes bytes) {
  Reader file(bytes);
  if (file.at(kPngColourTypeOffset).u8() != kPngIndexed) return std::nullopt;
  IndexTwin twin{{bytes.begin(), bytes.begin() + kPngSignatureSize}, {}};
  twin.palette.fill(Rgba::opaque(0));
  for (file.skip(kPngSignatureSize); file.remaining() > 0;) {
    const Bytes chunk = file.take(uint64_t{__builtin_bswap32(Reader(file).u32())} + 12);
    if (file.failed()) break;
    const std::string_view type = asChars(chunk.subspan(4, 4));
    Reader data(chunk.subspan(8, chunk.size() - 12));
    for (Rgba& entry : twin.palette) {
      if (type == "PLTE" && data.has(3)) entry = {data.u8(), data.u8(), data.u8(), entry.a};
      if (type == "tRNS" && data.has(1)) entry.a = data.u8();
    }
    if (!isOneOf(type, "IHDR PLTE IDAT IEND")) continue;
    twin.bytes.insert(twin.bytes.end(), chunk.begin(), chunk.end());
    if (type == "PLTE") makeGrey(std::span(twin.bytes).last(chunk.size()));
  }
  return twin;
}

std::optional<IndexTwin> bmpTwin(Bytes bytes) {
  const BmpHeader header(bytes);
  if (!header.isWindows || header.bitsPerPixel > 8) return std::nullopt;
  IndexTwin twin{{bytes.begin(), bytes.end()}, header.palette()};
  const uint64_t end = std::min<uint64_t>(header.pixelsOffset(), bytes.size());
  for (uint64_t i = 0; i < 4 * kPaletteSize && header.paletteOffset() + i < end; ++i)
    twin.bytes[header.paletteOffset() + i] = i % 4 < 3 ? static_cast<uint8_t>(i / 4) : 0;
  return twin;
}

}  // namespace

Image IndexTwin::imageFrom(const Image& decoded) const {
  Image image{decoded.width, decoded.height, Image::Kind::Indexed, decoded.pixels,
              std::make_shared<const Palette>(palette)};
  if (decoded.isIndexed()) return image;
  std::vector<uint8_t> indices(image.pixelCount());
  for (size_t i = 0; i < indices.size(); ++i) indices[i] = decoded.colourAt(i).r;
  image.pixels = std::move(indices);
  return image;
}

std::optional<IndexTwin> indexTwinOf(Bytes file) {
  return kPng.probe(file) ? pngTwin(file) : bmpTwin(file);
}

}  // namespace mdl
