#include "images/raw_pixels.h"

#include <cstring>

namespace mdl {
namespace {

constexpr int kMipmaps = 3;

uint64_t storedSize(PixelFormat format) {
  constexpr uint8_t kBytesByValue[] = {1, 0, 2, 2, 3, 4};
  return kBytesByValue[static_cast<size_t>(format)];
}

uint8_t widen(uint32_t word, int shift, uint32_t maximum) {
  return static_cast<uint8_t>(((word >> shift) & maximum) * 255 / maximum);
}

Rgba unpack(PixelFormat format, const uint8_t* at) {
  const uint32_t word = at[0] | (at[1] << 8);
  if (format == PixelFormat::Rgb565) return fromRgb565(word);
  if (format == PixelFormat::Argb4444) {
    return {widen(word, 8, 15), widen(word, 4, 15), widen(word, 0, 15), widen(word, 12, 15)};
  }
  return {at[2], at[1], at[0], format == PixelFormat::Bgra ? at[3] : uint8_t{255}};
}

}  // namespace

Rgba fromRgb565(uint32_t word) {
  return {widen(word, 11, 31), widen(word, 5, 63), widen(word, 0, 31), 255};
}

std::optional<PixelFormat> pixelFormatOf(uint32_t type) {
  if (type == 1 || type > static_cast<uint32_t>(PixelFormat::Bgra)) return std::nullopt;
  return static_cast<PixelFormat>(type);
}

Result<Image> readRawImage(Reader& file, const RawImageLayout& layout, MemoryBudget& budget,
                           std::string_view part) {
  if (Failure failure = checkImageSize(layout.width, layout.height)) return *failure;
  Image image;
  image.width = layout.width;
  image.height = layout.height;
  image.kind = layout.format == PixelFormat::Indexed ? Image::Kind::Indexed : Image::Kind::Rgba;

  const uint64_t stride = storedSize(layout.format);
  const Bytes stored = file.take(image.pixelCount() * stride);
  for (int level = 1; layout.hasMipmaps && level <= kMipmaps; ++level) {
    file.skip(stride * (image.width >> level) * (image.height >> level));
  }
  if (file.failed()) return endsIn(part, file);
  const size_t size = image.pixelCount() * image.bytesPerPixel();
  if (Failure failure = budget.spend(size + sizeof(SkinFrame))) return *failure;

  if (image.isIndexed()) {
    image.pixels.edit().assign(stored.data(), stored.data() + stored.size());
    return image;
  }
  image.pixels.edit().resize(size);
  for (size_t i = 0; i < image.pixelCount(); ++i) {
    const Rgba colour = unpack(layout.format, &stored[i * stride]);
    std::memcpy(&image.pixels.edit()[i * sizeof colour], &colour, sizeof colour);
  }
  repairUnusedAlpha(image);
  return image;
}

Image inTrueColours(const Image& image, const Palette& fallback) {
  if (!image.isIndexed()) return image;
  Image colours{image.width, image.height, Image::Kind::Rgba, {}, {}};
  std::vector<uint8_t>& pixels = colours.pixels.edit();
  pixels.resize(image.pixelCount() * sizeof(Rgba));
  const Palette& palette = image.palette ? *image.palette : fallback;
  for (size_t i = 0; i < image.pixelCount(); ++i)
    std::memcpy(&pixels[i * sizeof(Rgba)], &palette[image.pixels[i]], sizeof(Rgba));
  return colours;
}

void makeOpaque(Image& image) {
  if (!image.hasAlpha()) return;
  std::vector<uint8_t>& pixels = image.pixels.edit();
  for (size_t i = 3; i < pixels.size(); i += 4) pixels[i] = 255;
}

void repairUnusedAlpha(Image& image) {
  if (image.isIndexed()) return;
  for (size_t i = 3; i < image.pixels.size(); i += 4) {
    if (image.pixels[i] != 0) return;
  }
  makeOpaque(image);
}

}  // namespace mdl
