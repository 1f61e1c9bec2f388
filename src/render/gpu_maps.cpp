#include "render/gpu_maps.h"

#include <algorithm>

#include "images/raw_pixels.h"
#include "view/skin_texture.h"

namespace mdl {
namespace {

// Of WEBGL_compressed_texture_s3tc, in the order of Blocks.
constexpr GLenum kBlockFormats[] = {0, 0x83F1, 0x83F2, 0x83F3};

// For the images that a device cannot take as they are stored. Each may have a share of what is
// left.
constexpr uint64_t kMostDecodedBytes = 192 * limits::kMegabyte;
constexpr uint64_t kSharesOfTheRest = 8;

void uploadLevel(GLint level, const Image& image) {
  glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, static_cast<GLsizei>(image.width),
               static_cast<GLsizei>(image.height), 0, GL_RGBA, GL_UNSIGNED_BYTE,
               image.pixels.data());
}

}  // namespace

bool takesDxtBlocks() {
  GLint count = 0;
  glGetIntegerv(GL_NUM_COMPRESSED_TEXTURE_FORMATS, &count);
  std::vector<GLint> formats(count);
  if (count > 0) glGetIntegerv(GL_COMPRESSED_TEXTURE_FORMATS, formats.data());
  return std::find(formats.begin(), formats.end(), kBlockFormats[3]) != formats.end();
}

void GpuMaps::bind(GLint unit, const MapUse& use) {
  const Image& image = *use.image;
  Entry& entry =
      entries_[image.stored ? static_cast<const void*>(image.stored.get()) : image.pixels.data()];
  MapUse parameters = use;
  parameters.image = nullptr;
  const bool isNew = !entry.texture.exists();
  if (!isNew && entry.use == parameters) return keepBound(unit, entry.texture);

  bindTexture(unit, entry.texture);
  if (isNew && image.stored) {
    upload(*image.stored);
  } else if (isNew) {
    Image fitted = inTrueColours(image, {});
    while (std::max(fitted.width, fitted.height) > device_.largestSide) fitted = halved(fitted);
    uploadLevel(0, fitted);
    glGenerateMipmap(GL_TEXTURE_2D);
  }
  entry.use = parameters;
  const GLint larger = use.smooth ? GL_LINEAR : GL_NEAREST;
  setFilters(use.hasMipmaps ? GL_LINEAR_MIPMAP_LINEAR : larger, larger);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, use.clamps.x ? GL_CLAMP_TO_EDGE : GL_REPEAT);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, use.clamps.y ? GL_CLAMP_TO_EDGE : GL_REPEAT);
}

void GpuMaps::upload(const StoredImage& image) {
  const auto isTooWide = [&](glm::uvec2 size) {
    return std::max(size.x, size.y) > device_.largestSide;
  };
  const auto bytesOf = [](glm::uvec2 size) { return uint64_t{size.x} * size.y * sizeof(Rgba); };
  uint32_t first = 0;
  while (first + 1 < image.levels && isTooWide(image.sizeOf(first))) ++first;
  // WebGL takes only whole blocks, down to the two smallest levels.
  const glm::uvec2 top = image.sizeOf(first);
  const bool isOfWholeBlocks = std::min(top.x, top.y) >= 4 && (top & (top - 1U)) == glm::uvec2(0);
  const bool keepsBlocks =
      device_.takesBlocks && image.blocks != Blocks::None && isOfWholeBlocks && !isTooWide(top);
  const uint64_t room =
      (kMostDecodedBytes - std::min(decodedBytes_, kMostDecodedBytes)) / kSharesOfTheRest;
  while (!keepsBlocks && first + 1 < image.levels &&
         bytesOf(image.sizeOf(first)) > std::max(room, limits::kMegabyte))
    ++first;

  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL,
                  static_cast<GLint>(image.levels - 1 - first));
  for (uint32_t level = first; level < image.levels; ++level) {
    const auto number = static_cast<GLint>(level - first);
    if (keepsBlocks) {
      const glm::ivec2 size(image.sizeOf(level));
      const Bytes bytes = image.bytesOf(level);
      glCompressedTexImage2D(GL_TEXTURE_2D, number,
                             kBlockFormats[static_cast<size_t>(image.blocks)], size.x, size.y, 0,
                             static_cast<GLsizei>(bytes.size()), bytes.data());
      continue;
    }
    Image decoded = image.decode(level);
    while (isTooWide({decoded.width, decoded.height})) decoded = halved(decoded);
    decodedBytes_ += decoded.pixels.size();
    uploadLevel(number, decoded);
  }
}

}  // namespace mdl
