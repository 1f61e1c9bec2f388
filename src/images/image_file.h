#pragma once

#include <optional>

#include <glm/glm.hpp>

#include "base/reader.h"
#include "base/result.h"
#include "model/image.h"

// Skins that come as files of their own. Errors are the rest of a sentence about the file.
namespace mdl {

// A row of the table in image_file.cpp.
struct ImageFormat {
  std::string_view extensions;  // between spaces
  bool (*probe)(Bytes start);
  glm::i64vec2 (*statedSize)(Bytes bytes);
  // The most pixels that one byte can stand for, however well the image packs.
  int64_t (*densestPacking)(Bytes bytes);
  Failure (*checkEffort)(Bytes bytes, int64_t pixels) = nullptr;
};

// NOLINTNEXTLINE(bugprone-dynamic-static-initializers): each is a constant.
extern const ImageFormat kTga, kPng, kJpeg, kPcx, kBmp, kIndexedBmp, kDds, kGif;

// Those of every format, between spaces, in the order in which engines prefer them.
std::string_view imageExtensions();

struct ImageDecoder {
  const ImageFormat& format;
  Result<Image> (*decode)(Bytes bytes);  // null where the browser does it
};

// From this build's table, in the order in which to probe. TGA has no signature, so it is last.
std::span<const ImageDecoder> imageDecoders();

// Goes by the first bytes. Null if this build has none for them.
const ImageDecoder* decoderFor(Bytes start);

struct ImageHeader {
  const ImageDecoder* decoder;
  uint64_t pixels;

  // The most that decoding will allocate.
  uint64_t decodedBytes() const { return pixels * sizeof(Rgba); }
  bool needsHostDecoder() const { return decoder->decode == nullptr; }
};

inline Diagnostic unreadImage() {
  return {errors::kUnsupportedFormat,
          "is a kind of image that this viewer does not read. Save it as PNG or TGA."};
}

// Refuses what is no image, is past the limits or is far too short, without decoding it.
Result<ImageHeader> checkImage(Bytes bytes);

// `header` is what checkImage() gave for these bytes.
Result<Image> decodeImage(Bytes bytes, const ImageHeader& header);

}  // namespace mdl
