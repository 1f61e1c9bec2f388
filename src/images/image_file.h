#pragma once

#include <optional>

#include "base/reader.h"
#include "base/result.h"
#include "model/image.h"

// Skins that come as files of their own. Errors are the rest of a sentence about the file.
namespace mdl {

enum class ImageFormat : uint8_t { Pcx, Tga, Png, Jpeg, Bmp, Dds, Gif };

// Goes by the first bytes. TGA has no signature, so its header is judged by plausibility.
std::optional<ImageFormat> imageFormatOf(Bytes start);

struct ImageHeader {
  ImageFormat format;
  uint64_t pixels;

  // The most that decoding will allocate.
  uint64_t decodedBytes() const { return pixels * sizeof(Rgba); }
  // Browsers decode PNG, JPEG, BMP and GIF themselves, so their builds leave those decoders out.
  bool needsHostDecoder() const;
};

// Refuses what is no image, is past the limits or is far too short, without decoding it.
Result<ImageHeader> checkImage(Bytes bytes);

// `header` is what checkImage() gave for these bytes.
Result<Image> decodeImage(Bytes bytes, const ImageHeader& header);

}  // namespace mdl
