#pragma once

#include <optional>

#include "base/reader.h"
#include "base/result.h"
#include "model/skin.h"

// Skins that come as files of their own. Errors are the rest of a sentence about the file.
namespace mdl {

enum class ImageFormat : uint8_t { Pcx, Tga, Png, Jpeg, Bmp, Dds };

// Goes by the first bytes. TGA has no signature, so its header is judged by plausibility.
std::optional<ImageFormat> imageFormatOf(Bytes start);

// Refuses what is no image, is past the limits or is far too short, without decoding it.
Failure checkImage(Bytes bytes);

// The most that decoding will allocate, from the header alone. 0 for what checkImage() refuses.
uint64_t decodedSize(Bytes bytes);

// Browsers decode PNG, JPEG and BMP themselves, so their builds leave those decoders out.
bool needsHostDecoder(Bytes bytes);

Result<Image> decodeImage(Bytes bytes);

}  // namespace mdl
