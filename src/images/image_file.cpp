#include "images/image_file.h"

#include <glm/vec2.hpp>

#include "base/problems.h"
#include "images/dds.h"
#include "images/indexed_bmp.h"
#include "images/pcx.h"
#include "images/raw_pixels.h"
#include "images/tga.h"

namespace mdl {
namespace {

using Size = glm::i64vec2;

constexpr uint32_t kOs2BitmapHeader = 12;

int64_t bigEndian(Reader& file, int size) {
  int64_t value = 0;
  while (size-- > 0) value = (value << 8) | file.u8();
  return value;
}

Size jpegSize(Bytes bytes) {
  Reader file(bytes);
  while (!file.failed()) {
    if (file.u8() != 0xFF) continue;
    uint8_t marker = file.u8();
    while (marker == 0xFF) marker = file.u8();
    const bool hasLength = marker >= 0xC0 && (marker < 0xD0 || marker > 0xD9);
    if (!hasLength) continue;
    const int64_t length = bigEndian(file, 2);
    const bool startsFrame = marker <= 0xCF && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
    if (startsFrame) {
      file.skip(1);  // precision
      const int64_t height = bigEndian(file, 2);
      return {bigEndian(file, 2), height};
    }
    file.skip(std::max<int64_t>(length - 2, 0));
  }
  return {0, 0};
}

// Each scan of a JPEG goes over every pixel, and needs only a few bytes to ask for that.
Failure checkJpegScans(Bytes bytes, int64_t pixels) {
  int64_t scans = 0;
  for (size_t i = 1; i < bytes.size(); ++i)
    scans += bytes[i - 1] == 0xFF && bytes[i] == 0xDA ? 1 : 0;
  return checkCounts({{"scans of its pixels", scans, 0, limits::kScannedPixels / pixels}});
}

// Reads a width and a height that follow each other, as 16-bit numbers.
template <uint64_t Offset>
Size sizeAt(Bytes bytes) {
  Reader file = Reader(bytes).at(Offset);
  return {file.u16(), file.u16()};
}

Size pcxSize(Bytes bytes) {
  return sizeAt<8>(bytes) - sizeAt<4>(bytes) + int64_t{1};
}

Size pngSize(Bytes bytes) {
  Reader header = Reader(bytes).at(16);
  return {bigEndian(header, 4), bigEndian(header, 4)};
}

Size ddsSize(Bytes bytes) {
  return {Reader(bytes).at(16).u32(), Reader(bytes).at(12).u32()};
}

Size bmpSize(Bytes bytes) {
  const Reader file(bytes);
  if (file.at(14).u32() == kOs2BitmapHeader) return sizeAt<18>(bytes);
  return {file.at(18).i32(), std::abs(int64_t{file.at(22).i32()})};
}

template <int64_t Pixels>
int64_t packs(Bytes /*bytes*/) {
  return Pixels;
}

int64_t tgaPacking(Bytes bytes) {
  return isRunLengthTga(bytes) ? 64 : 1;
}

int64_t bmpPacking(Bytes bytes) {
  const Reader file(bytes);
  const uint32_t compression = file.at(14).u32() == kOs2BitmapHeader ? 0 : file.at(30).u32();
  // The run-length kinds may skip any number of pixels.
  return compression == 1 || compression == 2 ? INT32_MAX : 8;
}

template <char... Signature>
bool startsWith(Bytes bytes) {
  constexpr char kSignature[] = {Signature..., 0};
  return asChars(bytes).starts_with(kSignature);
}

}  // namespace

constexpr ImageFormat kTga{"tga", looksLikeTga, sizeAt<12>, tgaPacking};
// One bit each, at deflate's best.
constexpr ImageFormat kPng{"png", startsWith<'\x89', 'P', 'N', 'G'>, pngSize, packs<8 * 1032>};
// One bit for a block.
constexpr ImageFormat kJpeg{"jpg jpeg", startsWith<'\xFF', '\xD8', '\xFF'>, jpegSize, packs<8 * 64>,
                            checkJpegScans};
// A run of 63 in two bytes.
constexpr ImageFormat kPcx{"pcx", isPcx, pcxSize, packs<32>};
constexpr ImageFormat kBmp{"bmp", startsWith<'B', 'M'>, bmpSize, bmpPacking};
constexpr ImageFormat kIndexedBmp{"bmp", isIndexedBmp, bmpSize, packs<1>};
constexpr ImageFormat kDds{"dds", isDds, ddsSize, packs<2>};
// The longest string that one code can stand for.
constexpr ImageFormat kGif{"gif", startsWith<'G', 'I', 'F', '8'>, sizeAt<6>, packs<4096>};

// Joined as it is compiled, so that a build with no decoders links none of the rows.
std::string_view imageExtensions() {
  static constexpr auto kJoined = [] {
    std::array<char, 64> joined{};
    size_t length = 0;
    for (const ImageFormat* format : {&kTga, &kPng, &kJpeg, &kPcx, &kBmp, &kDds, &kGif}) {
      if (length > 0) joined[length++] = ' ';
      for (const char letter : format->extensions) joined[length++] = letter;
    }
    return joined;
  }();
  return kJoined.data();
}

const ImageDecoder* decoderFor(Bytes start) {
  for (const ImageDecoder& decoder : imageDecoders()) {
    if (decoder.format.probe(start)) return &decoder;
  }
  return nullptr;
}

Result<ImageHeader> checkImage(Bytes bytes) {
  const ImageDecoder* decoder = decoderFor(bytes);
  if (!decoder) {
    return Diagnostic{errors::kUnknownFormat,
                      "is not a PCX, TGA, PNG, JPEG, BMP, GIF or DDS image."};
  }
  const ImageFormat& format = decoder->format;
  const Size size = format.statedSize(bytes);
  if (Failure failure = checkImageSize(size.x, size.y)) return *failure;
  // A decoder would make room for every pixel, and go through them all, before it noticed.
  if (size.x * size.y / format.densestPacking(bytes) > std::ssize(bytes))
    return endsIn("its pixels", Reader(bytes));
  if (Failure failure = format.checkEffort ? format.checkEffort(bytes, size.x * size.y) : Failure())
    return *failure;
  return ImageHeader{decoder, static_cast<uint64_t>(size.x * size.y)};
}

Result<Image> decodeImage(Bytes bytes, const ImageHeader& header) {
  // The browser has tried already.
  if (header.needsHostDecoder()) return damaged({"its pixels could not be decoded"});
  // A decoder has the pixels twice for a moment, and so does a renderer.
  if (Failure failure = checkRoom(2 * header.decodedBytes())) return *failure;
  Result<Image> image = header.decoder->decode(bytes);
  if (image) repairUnusedAlpha(*image);
  return image;
}

}  // namespace mdl
