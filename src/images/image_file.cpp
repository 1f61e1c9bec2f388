#include "images/image_file.h"

#include <glm/vec2.hpp>

#include "base/problems.h"
#include "images/dds.h"
#include "images/decoders.h"
#include "images/pcx.h"
#include "images/raw_pixels.h"
#include "images/tga.h"

namespace mdl {
namespace {

using Size = glm::vec<2, int64_t>;

constexpr uint32_t kOs2BitmapHeader = 12;

int64_t bigEndian(Reader& file, int size) {
  int64_t value = 0;
  while (size-- > 0) value = (value << 8) | file.u8();
  return value;
}

Size jpegSize(Reader file) {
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

Size statedSize(ImageFormat format, Bytes bytes) {
  const Reader file(bytes);
  switch (format) {
    case ImageFormat::Pcx:
      return {file.at(8).u16() - file.at(4).u16() + 1, file.at(10).u16() - file.at(6).u16() + 1};
    case ImageFormat::Tga:
      return {file.at(12).u16(), file.at(14).u16()};
    case ImageFormat::Png: {
      Reader header = file.at(16);
      return {bigEndian(header, 4), bigEndian(header, 4)};
    }
    case ImageFormat::Dds:
      return {file.at(16).u32(), file.at(12).u32()};
    case ImageFormat::Gif:
      return {file.at(6).u16(), file.at(8).u16()};
    case ImageFormat::Jpeg:
      return jpegSize(file);
    case ImageFormat::Bmp:
      if (file.at(14).u32() == kOs2BitmapHeader) return {file.at(18).u16(), file.at(20).u16()};
      return {file.at(18).i32(), std::abs(int64_t{file.at(22).i32()})};
  }
  return {0, 0};
}

// The most pixels that one byte can stand for, however well the image packs.
int64_t densestPacking(ImageFormat format, Bytes bytes) {
  const Reader file(bytes);
  switch (format) {
    case ImageFormat::Pcx:
      return 32;  // a run of 63 in two bytes
    case ImageFormat::Tga:
      return isRunLengthTga(bytes) ? 64 : 1;
    case ImageFormat::Png:
      return 8 * 1032;  // one bit each, at deflate's best
    case ImageFormat::Dds:
      return 2;
    case ImageFormat::Gif:
      return 4096;  // the longest string that one code can stand for
    case ImageFormat::Jpeg:
      return 8 * 64;  // one bit for a block
    case ImageFormat::Bmp: {
      const uint32_t compression = file.at(14).u32() == kOs2BitmapHeader ? 0 : file.at(30).u32();
      // The run-length kinds may skip any number of pixels.
      return compression == 1 || compression == 2 ? INT32_MAX : 8;
    }
  }
  return 1;
}

}  // namespace

std::optional<ImageFormat> imageFormatOf(Bytes start) {
  const std::string_view bytes = asChars(start);
  if (bytes.starts_with("\x89PNG")) return ImageFormat::Png;
  if (bytes.starts_with("\xFF\xD8\xFF")) return ImageFormat::Jpeg;
  if (bytes.starts_with("BM")) return ImageFormat::Bmp;
  if (bytes.starts_with("GIF8")) return ImageFormat::Gif;
  if (isDds(start)) return ImageFormat::Dds;
  if (isPcx(start)) return ImageFormat::Pcx;
  if (looksLikeTga(start)) return ImageFormat::Tga;
  return std::nullopt;
}

Result<ImageHeader> checkImage(Bytes bytes) {
  const std::optional<ImageFormat> format = imageFormatOf(bytes);
  if (!format) {
    return Diagnostic{errors::kUnknownFormat,
                      "is not a PCX, TGA, PNG, JPEG, BMP, GIF or DDS image."};
  }
  const Size size = statedSize(*format, bytes);
  if (Failure failure = checkImageSize(size.x, size.y)) return *failure;
  // A decoder would make room for every pixel, and go through them all, before it noticed.
  const Reader file(bytes);
  if (size.x * size.y / densestPacking(*format, bytes) > std::ssize(bytes))
    return endsIn("its pixels", file);
  if (format == ImageFormat::Jpeg) {
    if (Failure failure = checkJpegScans(bytes, size.x * size.y)) return *failure;
  }
  return ImageHeader{*format, static_cast<uint64_t>(size.x * size.y)};
}

bool ImageHeader::needsHostDecoder() const {
  return !hasWebDecoders() && format != ImageFormat::Pcx && format != ImageFormat::Tga &&
         format != ImageFormat::Dds;
}

Result<Image> decodeImage(Bytes bytes, const ImageHeader& header) {
  Result<Image> image = header.format == ImageFormat::Pcx   ? decodePcx(bytes)
                        : header.format == ImageFormat::Tga ? decodeTga(bytes)
                                                            : decodeOther(bytes, header);
  if (image) repairUnusedAlpha(*image);
  return image;
}

}  // namespace mdl
