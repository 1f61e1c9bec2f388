#include "inspect/standard_maps.h"

#include <cmath>

#include "images/raw_pixels.h"

namespace mdl {
namespace {

constexpr float kGamma = 2.2F;

Image trueColoursOf(const Image& image) {
  return inTrueColours(image.decoded(), {});
}

glm::vec4 texelOf(const Image& image, size_t index) {
  const uint8_t* at = &image.pixels[index * sizeof(Rgba)];
  return glm::vec4(at[0], at[1], at[2], at[3]) / 255.0F;
}

void appendTexel(std::vector<uint8_t>& pixels, const glm::vec4& colour) {
  for (int k = 0; k < 4; ++k)
    pixels.push_back(std::lround(std::clamp(colour[k], 0.0F, 1.0F) * 255));
}

// The white of an eye is nearly one colour, so its middle can stand in for it round the iris.
Image irisOver(const Image& white, const Image& iris) {
  const glm::vec4 ground = texelOf(white, size_t{white.height / 2} * white.width + white.width / 2);
  std::vector<uint8_t> pixels;
  for (size_t i = 0; i < iris.pixelCount(); ++i) {
    const glm::vec4 over = texelOf(iris, i);
    appendTexel(pixels, {glm::mix(glm::vec3(ground), glm::vec3(over), over.a), 1});
  }
  return {iris.width, iris.height, Image::Kind::Rgba, std::move(pixels), {}};
}

// The texel of a map of any size that lies at texel `index` of `base`.
glm::vec4 texelOver(const Image& base, size_t index, const Image& map) {
  const uint64_t x = uint64_t{index % base.width} * map.width / base.width;
  const uint64_t y = uint64_t{index / base.width} * map.height / base.height;
  return texelOf(map, static_cast<size_t>(y * map.width + x));
}

}  // namespace

bool isMappedByIris(const PixelShading& shading) {
  return shading.has(pixel::kBaseIsIris | pixel::kHasIris);
}

glm::vec2 standardUv(const PixelShading& shading, const Mesh& mesh, size_t corner) {
  const bool takesSecond = isMappedByIris(shading) && !mesh.secondUvs.empty();
  const glm::vec3 place(takesSecond ? mesh.secondUvs[corner] : mesh.corners[corner].uv, 1);
  if (shading.has(pixel::kHasIris)) return place;
  return {glm::dot(shading.factors.toU, place), glm::dot(shading.factors.toV, place)};
}

SplitSkin bakedColours(const Surface& surface) {
  const PixelShading& shading = *surface.material->shading;
  const pixel::PixelFactors& factors = shading.factors;
  Image base = trueColoursOf(surface.frame->image);
  if (shading.has(pixel::kHasIris))
    base = irisOver(base, trueColoursOf(shading.maps[pixel::kIrisMap]));
  const Image mask =
      factors.glowMask == pixel::kOwnMap ? trueColoursOf(shading.maps[pixel::kGlowMask]) : Image();
  const glm::vec3 tint = glm::pow(factors.tint, glm::vec3(1 / kGamma));
  const glm::vec3 glowTint = glm::pow(factors.glowTint, glm::vec3(1 / kGamma));

  std::vector<uint8_t> lit;
  std::vector<uint8_t> glow;
  lit.reserve(base.pixels.size());
  for (size_t i = 0; i < base.pixelCount(); ++i) {
    const glm::vec4 texel = texelOf(base, i);
    const glm::vec3 own(texel);
    const glm::vec3 colour =
        shading.has(pixel::kTintsByAlpha)
            ? glm::mix(own, glm::mix(own * tint, tint, factors.tintCovers), texel.a)
            : own * tint;
    appendTexel(lit, {colour, shading.has(pixel::kUsesAlpha) ? texel.a : 1});
    if (factors.glowMask == pixel::kNoMask) continue;
    const glm::vec3 share = mask.empty() ? glm::vec3(texel.a) : glm::vec3(texelOver(base, i, mask));
    appendTexel(glow, {colour * glowTint * glm::sqrt(share), 1});
  }
  const auto imageOf = [&](std::vector<uint8_t>& pixels) {
    return Image{base.width, base.height, Image::Kind::Rgba, std::move(pixels), {}};
  };
  return {imageOf(lit), glow.empty() ? Image() : imageOf(glow)};
}

Image standardNormals(const PixelShading& shading) {
  if (!shading.has(pixel::kBumps)) return {};
  Image normals = trueColoursOf(shading.maps[pixel::kNormalMap]);
  makeOpaque(normals);
  std::vector<uint8_t>& pixels = normals.pixels.edit();
  for (size_t i = 1; i < pixels.size(); i += sizeof(Rgba)) pixels[i] = 255 - pixels[i];
  return normals;
}

float roughnessOf(const PixelShading& shading) {
  constexpr float kUsualExponent = 20;
  const pixel::PixelFactors& factors = shading.factors;
  if (factors.highlightMask == pixel::kNoMask)
    return factors.reflectionMask == pixel::kNoMask ? 1 : 0.5F;
  // The roughness whose highlight is as wide as that of a Phong exponent.
  return std::sqrt(std::sqrt(2 / ((factors.exponent > 0 ? factors.exponent : kUsualExponent) + 2)));
}

}  // namespace mdl
