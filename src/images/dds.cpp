#include "images/dds.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "images/dxt.h"
#include "images/image_file.h"
#include "images/raw_pixels.h"

namespace mdl {
namespace {

constexpr uint64_t kDdsHeaderSize = 128;
constexpr uint32_t kHasAlpha = 0x1;
constexpr uint32_t kIsCompressed = 0x4;
constexpr uint32_t kIsLuminance = 0x20000;

Blocks blocksNamed(std::string_view compression) {
  if (compression == "DXT1") return Blocks::Dxt1;
  if (isOneOf(compression, "DXT2 DXT3")) return Blocks::Dxt3;
  return isOneOf(compression, "DXT4 DXT5") ? Blocks::Dxt5 : Blocks::None;
}

void setPixel(Image& image, size_t x, size_t y, Rgba colour) {
  if (x < image.width && y < image.height)
    std::memcpy(&image.pixels.edit()[(y * image.width + x) * 4], &colour, 4);
}

// Each channel is wherever the header's bit mask for it says.
void readMasked(Reader& file, uint32_t flags, uint32_t bytesEach, Image& image) {
  Reader header = file.at(92);
  std::array<uint32_t, 4> masks{header.u32(), header.u32(), header.u32(), header.u32()};
  if (flags & kIsLuminance) masks[1] = masks[2] = masks[0];
  for (size_t i = 0; i < image.pixelCount(); ++i) {
    uint32_t bits = 0;
    for (uint32_t k = 0; k < bytesEach; ++k) bits |= uint32_t{file.u8()} << (8 * k);
    const auto channel = [&](uint32_t mask) {
      return static_cast<uint8_t>(mask ? uint64_t{bits & mask} * 255 / mask : 0);
    };
    setPixel(image, i % image.width, i / image.width,
             {channel(masks[0]), channel(masks[1]), channel(masks[2]),
              (flags & kHasAlpha) ? channel(masks[3]) : uint8_t{255}});
  }
}

}  // namespace

bool isDds(Bytes start) {
  return asChars(start).starts_with("DDS ");
}

Result<Image> decodeDds(Bytes bytes) {
  Reader file(bytes);
  file.skip(kDdsHeaderSize);
  if (file.failed()) return endsIn("its header", file);
  Image image;
  image.height = file.at(12).u32();
  image.width = file.at(16).u32();
  if (Failure failure = checkImageSize(image.width, image.height)) return *failure;

  const uint32_t flags = file.at(80).u32();
  const std::string compression = (flags & kIsCompressed) ? file.at(84).text(4) : "";
  const uint32_t bytesEach = file.at(88).u32() / 8;
  const Blocks blocks = blocksNamed(compression);
  const bool isDxt = blocks != Blocks::None;
  if (!isDxt && ((flags & kIsCompressed) || bytesEach < 1 || bytesEach > 4)) {
    return Diagnostic{errors::kUnsupportedFormat,
                      "is a kind of DDS that this viewer does not read. Save it as DXT1, DXT3, "
                      "DXT5 or uncompressed."};
  }
  const glm::uvec2 size(image.width, image.height);
  if (!file.has(isDxt ? dxtBytes(blocks, size) : uint64_t{bytesEach} * image.pixelCount()))
    return endsIn("its pixels", file);

  if (isDxt) {
    image = decodeDxt(blocks, file.take(file.remaining()), size);
  } else {
    image.pixels.edit().resize(image.pixelCount() * image.bytesPerPixel());
    readMasked(file, flags, bytesEach, image);
  }
  repairUnusedAlpha(image);
  return image;
}

Failure readEmbeddedDds(Reader& file, int32_t size, MemoryBudget& budget, std::string_view part,
                        Material& material, std::vector<Diagnostic>& warnings) {
  const Bytes bytes = file.take(static_cast<uint32_t>(size));
  if (file.failed()) return endsIn(part, file);
  const Result<ImageHeader> header = checkImage(bytes);
  if (Failure failure = budget.spend(header ? header->decodedBytes() : 0)) return failure;
  Result<Image> image = isDds(bytes) ? decodeDds(bytes) : damaged({"it is not a DDS file"});
  if (!image) {
    warnings.push_back({"bad-skin", join({"The image of ", part, " ", image.error().message})});
    return {};
  }

  material.frames.push_back({std::move(*image)});
  return {};
}

}  // namespace mdl
