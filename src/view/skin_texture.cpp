#include "view/skin_texture.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <glm/geometric.hpp>

namespace mdl {
namespace {

enum Use : uint8_t {
  kUnused,
  kGrazed,  // a triangle overlaps the texel, but not its centre
  kShown,
};

// Enough for bilinear filtering and the first mipmaps.
constexpr int kIndexedPadding = 2;
constexpr int kColourPadding = 8;

class UseMap {
 public:
  explicit UseMap(const Image& image)
      : size_(image.width, image.height),
        uses_(image.pixelCount(), kUnused),
        workLeft_(16.0 * image.width * image.height + 1e6) {}

  std::vector<uint8_t>& uses() { return uses_; }

  // False once the triangles have covered the image many times over: it tiles, and has no islands.
  bool mark(std::array<glm::vec2, 3> corners) {
    for (glm::vec2& corner : corners) corner = corner * glm::vec2(size_) - 0.5F;
    const glm::vec2 low = glm::floor(glm::min(corners[0], glm::min(corners[1], corners[2])));
    const glm::vec2 high = glm::ceil(glm::max(corners[0], glm::max(corners[1], corners[2])));
    workLeft_ -= (high.x - low.x + 1.0) * (high.y - low.y + 1.0);
    if (workLeft_ < 0 || glm::length(low) > 1e6F) return false;

    const float area = cross(corners[1] - corners[0], corners[2] - corners[0]);
    // A sliver may hold no texel's centre, yet is meant to show the texels along it.
    const Use edgeUse = std::fabs(area) < glm::length(high - low) ? kShown : kGrazed;
    if (area < 0) std::swap(corners[1], corners[2]);
    std::array<glm::vec2, 3> edges;
    glm::vec3 reach;  // how far outside each edge a texel's centre may lie and still touch it
    for (int k = 0; k < 3; ++k) {
      edges[k] = corners[(k + 1) % 3] - corners[k];
      reach[k] = 0.5F * (std::fabs(edges[k].x) + std::fabs(edges[k].y));
    }
    for (int y = static_cast<int>(low.y); y <= static_cast<int>(high.y); ++y) {
      for (int x = static_cast<int>(low.x); x <= static_cast<int>(high.x); ++x) {
        Use use = kShown;
        for (int k = 0; k < 3 && use != kUnused; ++k) {
          const float inside = cross(edges[k], glm::vec2(x, y) - corners[k]);
          if (inside < -0.01F * reach[k])
            use = inside < -reach[k] ? kUnused : std::min(use, edgeUse);
        }
        if (use != kUnused) raise(x, y, use);
      }
    }
    for (const glm::vec2& corner : corners) {
      const glm::ivec2 texel(glm::floor(corner + 0.5F));
      raise(texel.x, texel.y, kShown);
    }
    return true;
  }

 private:
  static float cross(const glm::vec2& a, const glm::vec2& b) { return a.x * b.y - a.y * b.x; }
  static int wrap(int value, int size) { return (value % size + size) % size; }

  void raise(int x, int y, Use use) {
    uint8_t& known = uses_[static_cast<size_t>(wrap(y, size_.y)) * size_.x + wrap(x, size_.x)];
    known = std::max<uint8_t>(known, use);
  }

  glm::ivec2 size_;
  std::vector<uint8_t> uses_;
  double workLeft_;
};

bool markMeshes(UseMap& map, const Wearers& wearers) {
  const Model& model = *wearers.model;
  for (const Mesh& mesh : model.meshes) {
    if (model.materialOf(mesh, wearers.skin) != wearers.material) continue;
    const auto uv = [&](size_t i) { return mesh.corners[mesh.indices[i]].uv; };
    for (size_t i = 0; i < mesh.indices.size(); i += 3) {
      if (!map.mark({uv(i), uv(i + 1), uv(i + 2)})) return false;
    }
  }
  return true;
}

// Each round, unused texels take the value of a neighbour from an earlier round.
void spread(Image& image, std::vector<uint8_t>& uses, int rounds) {
  const size_t stride = image.bytesPerPixel();
  const size_t width = image.width;
  const size_t count = image.pixelCount();
  for (int round = kShown + 1; round <= kShown + rounds; ++round) {
    for (size_t row = 0; row < count; row += width) {
      const size_t above = (row + count - width) % count;
      const size_t below = (row + width) % count;
      for (size_t x = 0; x < width; ++x) {
        if (uses[row + x] != kUnused) continue;
        const size_t left = row + (x == 0 ? width : x) - 1;
        const size_t right = x + 1 == width ? row : row + x + 1;
        for (const size_t from : {left, right, above + x, below + x}) {
          if (uses[from] == kUnused || uses[from] == round) continue;
          std::memcpy(&image.pixels[(row + x) * stride], &image.pixels[from * stride], stride);
          uses[row + x] = static_cast<uint8_t>(round);
          break;
        }
      }
    }
  }
}

void premultiply(Image& image, bool blackIsHole) {
  for (size_t i = 0; i < image.pixels.size(); i += 4) {
    uint8_t* texel = &image.pixels[i];
    if (texel[3] != 255) {
      for (int k = 0; k < 3; ++k)
        texel[k] = static_cast<uint8_t>((texel[k] * texel[3] + 127) / 255);
    } else if (blackIsHole && (texel[0] | texel[1] | texel[2]) == 0) {
      texel[3] = 0;
    }
  }
}

}  // namespace

void padIslands(Image& image, const Wearers& wearers) {
  UseMap map(image);
  if (!markMeshes(map, wearers)) return;
  std::vector<uint8_t>& uses = map.uses();

  // A grazed texel is part of the picture unless it has the background's colour, which is taken to
  // be that of the first unused texel.
  const size_t stride = image.bytesPerPixel();
  const size_t background = std::find(uses.begin(), uses.end(), kUnused) - uses.begin();
  if (background == uses.size()) return;
  for (size_t i = 0; i < uses.size(); ++i) {
    if (uses[i] == kGrazed &&
        std::memcmp(&image.pixels[i * stride], &image.pixels[background * stride], stride) == 0) {
      uses[i] = kUnused;
    }
  }
  spread(image, uses, image.isIndexed() ? kIndexedPadding : kColourPadding);
}

Image halved(const Image& image) {
  Image half{
      std::max(image.width / 2, 1U), std::max(image.height / 2, 1U), image.kind, {}, image.palette};
  const size_t stride = image.bytesPerPixel();
  half.pixels.reserve(half.pixelCount() * stride);
  const auto at = [&](size_t x, size_t y, size_t channel) {
    x = std::min<size_t>(x, image.width - 1);
    y = std::min<size_t>(y, image.height - 1);
    return image.pixels[(y * image.width + x) * stride + channel];
  };
  for (size_t y = 0; y < size_t{2} * half.height; y += 2) {
    for (size_t x = 0; x < size_t{2} * half.width; x += 2) {
      for (size_t k = 0; k < stride; ++k) {
        const int sum = at(x, y, k) + at(x + 1, y, k) + at(x, y + 1, k) + at(x + 1, y + 1, k);
        half.pixels.push_back(image.isIndexed() ? at(x, y, k)
                                                : static_cast<uint8_t>((sum + 2) / 4));
      }
    }
  }
  return half;
}

Image layerColours(const Image& image, const Palette& fallback) {
  if (image.empty()) return {1, 1, Image::Kind::Rgba, {0, 0, 0, 255}, {}};
  if (!image.isIndexed()) return image;
  Image colours{image.width, image.height, Image::Kind::Rgba, {}, {}};
  for (const uint8_t index : image.pixels) {
    const Rgba c = (image.palette ? *image.palette : fallback)[index];
    colours.pixels.insert(colours.pixels.end(), {c.r, c.g, c.b, c.a});
  }
  return colours;
}

Image makeSkinTexture(const Image& image, const Wearers& wearers, TextureOptions options,
                      uint32_t largestSide) {
  Image texture = image;
  if (options.padded) padIslands(texture, wearers);
  if (!image.isIndexed()) premultiply(texture, options.blackIsHole);
  while (std::max(texture.width, texture.height) > largestSide) texture = halved(texture);
  return texture;
}

}  // namespace mdl
