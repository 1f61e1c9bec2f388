#include "images/dds.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "images/image_file.h"
#include "images/raw_pixels.h"

namespace mdl {
namespace {

constexpr uint64_t kDdsHeaderSize = 128;
constexpr uint32_t kHasAlpha = 0x1;
constexpr uint32_t kIsCompressed = 0x4;
constexpr uint32_t kIsLuminance = 0x20000;

// A compressed image is made of 4 × 4 blocks.
using Block = std::array<Rgba, 16>;

uint8_t between(int from, int to, int step, int steps) {
  return static_cast<uint8_t>((from * (steps - step) + to * step) / steps);
}

Rgba between(Rgba a, Rgba b, int step, int steps) {
  return {between(a.r, b.r, step, steps), between(a.g, b.g, step, steps),
          between(a.b, b.b, step, steps), 255};
}

// Two colours, then two bits a pixel that pick one of them or a mix. In DXT1, their order can make
// the fourth choice a hole.
Block readColours(Reader& file, bool mayHaveHoles) {
  const uint16_t first = file.u16();
  const uint16_t second = file.u16();
  const Rgba a = fromRgb565(first);
  const Rgba b = fromRgb565(second);
  const bool hasHoles = mayHaveHoles && first <= second;
  const Rgba choices[] = {a, b, between(a, b, 1, hasHoles ? 2 : 3),
                          hasHoles ? Rgba{} : between(a, b, 2, 3)};
  const uint32_t picks = file.u32();
  Block block;
  for (int i = 0; i < 16; ++i) block[i] = choices[(picks >> (2 * i)) & 3];
  return block;
}

// DXT5: two alphas, then three bits a pixel that pick one of them or a mix.
uint8_t interpolatedAlpha(uint64_t bits, int pixel) {
  const auto a = static_cast<uint8_t>(bits);
  const auto b = static_cast<uint8_t>(bits >> 8);
  const auto pick = static_cast<int>((bits >> (16 + 3 * pixel)) & 7);
  if (pick < 2) return pick == 0 ? a : b;
  if (a > b) return between(a, b, pick - 1, 7);
  return pick < 6 ? between(a, b, pick - 1, 5) : pick == 6 ? 0 : 255;
}

Block readBlock(Reader& file, int dxt) {
  if (dxt == 1) return readColours(file, true);
  const uint64_t low = file.u32();
  const uint64_t alphas = low | uint64_t{file.u32()} << 32;
  Block block = readColours(file, false);
  for (int i = 0; i < 16; ++i) {
    block[i].a = dxt <= 3 ? static_cast<uint8_t>(((alphas >> (4 * i)) & 15) * 17)
                          : interpolatedAlpha(alphas, i);
  }
  return block;
}

void setPixel(Image& image, size_t x, size_t y, Rgba colour) {
  if (x < image.width && y < image.height)
    std::memcpy(&image.pixels.edit()[(y * image.width + x) * 4], &colour, 4);
}

void readBlocks(Reader& file, int dxt, Image& image) {
  for (size_t y = 0; y < image.height; y += 4) {
    for (size_t x = 0; x < image.width; x += 4) {
      const Block block = readBlock(file, dxt);
      for (size_t i = 0; i < block.size(); ++i) setPixel(image, x + i % 4, y + i / 4, block[i]);
    }
  }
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
  const int dxt = isOneOf(compression, "DXT1 DXT2 DXT3 DXT4 DXT5") ? compression[3] - '0' : 0;
  if (!dxt && ((flags & kIsCompressed) || bytesEach < 1 || bytesEach > 4)) {
    return Diagnostic{errors::kUnsupportedFormat,
                      "is a kind of DDS that this viewer does not read. Save it as DXT1, DXT3, "
                      "DXT5 or uncompressed."};
  }
  const uint64_t blocks = uint64_t{(image.width + 3) / 4} * ((image.height + 3) / 4);
  if (!file.has(dxt ? blocks * (dxt == 1 ? 8 : 16) : uint64_t{bytesEach} * image.pixelCount()))
    return endsIn("its pixels", file);

  image.pixels.edit().resize(image.pixelCount() * image.bytesPerPixel());
  dxt ? readBlocks(file, dxt, image) : readMasked(file, flags, bytesEach, image);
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
