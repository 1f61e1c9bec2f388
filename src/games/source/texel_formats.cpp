#include "games/source/texel_formats.h"

#include <cstring>

#include "base/maths.h"
#include "images/dxt.h"

namespace mdl::source {
namespace {

using Channel = TexelFormat::Channel;
using Twist = TexelFormat::Twist;

// A texel's first byte, its second and so on.
constexpr Channel k0{0, 8};
constexpr Channel k1{8, 8};
constexpr Channel k2{16, 8};
constexpr Channel k3{24, 8};
constexpr Channel kLacking;
constexpr std::array<Channel, 4> kFourWords{{{0, 16}, {16, 16}, {32, 16}, {48, 16}}};

constexpr TexelFormat kTexelFormats[] = {
    {0, 4, {k0, k1, k2, k3}},                             // RGBA8888
    {1, 4, {k3, k2, k1, k0}},                             // ABGR8888
    {2, 3, {k0, k1, k2, kLacking}},                       // RGB888
    {3, 3, {k2, k1, k0, kLacking}},                       // BGR888
    {4, 2, {{{0, 5}, {5, 6}, {11, 5}, kLacking}}},        // RGB565
    {5, 1, {k0, k0, k0, kLacking}},                       // I8
    {6, 2, {k0, k0, k0, k1}},                             // IA88
    {8, 1, {kLacking, kLacking, kLacking, k0}},           // A8
    {9, 3, {k0, k1, k2, kLacking}, Twist::BlueIsClear},   // RGB888_BLUESCREEN
    {10, 3, {k2, k1, k0, kLacking}, Twist::BlueIsClear},  // BGR888_BLUESCREEN
    {11, 4, {k3, k0, k1, k2}},                            // ARGB8888, despite its name
    {12, 4, {k2, k1, k0, k3}},                            // BGRA8888
    {.number = 13, .bytes = 0, .blocks = Blocks::Dxt1},
    {.number = 14, .bytes = 0, .blocks = Blocks::Dxt3},
    {.number = 15, .bytes = 0, .blocks = Blocks::Dxt5},
    {16, 4, {k2, k1, k0, kLacking}},                 // BGRX8888
    {17, 2, {{{11, 5}, {5, 6}, {0, 5}, kLacking}}},  // BGR565
    {18, 2, {{{10, 5}, {5, 5}, {0, 5}, kLacking}}},  // BGRX5551
    {19, 2, {{{8, 4}, {4, 4}, {0, 4}, {12, 4}}}},    // BGRA4444
    {.number = 20, .bytes = 0, .blocks = Blocks::Dxt1},
    {21, 2, {{{10, 5}, {5, 5}, {0, 5}, {15, 1}}}},  // BGRA5551
    {22, 2, {k0, k1, kLacking, kLacking}},          // UV88
    {23, 4, {k0, k1, k2, k3}},                      // UVWQ8888
    {24, 8, kFourWords, Twist::HalfFloats},         // RGBA16161616F
    {25, 8, kFourWords},                            // RGBA16161616
    {26, 4, {k0, k1, k2, k3}},                      // UVLX8888
};

uint8_t toByte(float share) {
  return static_cast<uint8_t>(std::lround(std::clamp(share, 0.0F, 1.0F) * 255));
}

}  // namespace

uint8_t displayed(float light) {
  return toByte(static_cast<float>(std::pow(std::max(double{light}, 0.0), 1 / 2.2)));
}

uint64_t TexelFormat::bytesOf(glm::uvec2 size) const {
  return blocks == Blocks::None ? uint64_t{size.x} * size.y * bytes : dxtBytes(blocks, size);
}

Rgba TexelFormat::texelAt(Bytes image, uint32_t width, glm::uvec2 place) const {
  if (blocks != Blocks::None) return dxtTexel(blocks, image, width, place);
  uint64_t texel = 0;
  std::memcpy(&texel, &image[(size_t{place.y} * width + place.x) * bytes], bytes);
  std::array<uint8_t, 4> out{0, 0, 0, 255};
  for (size_t k = 0; k < 4; ++k) {
    const uint32_t most = (1U << channels[k].bits) - 1;
    const uint32_t stored = texel >> channels[k].shift & most;
    if (twist == Twist::HalfFloats) {
      out[k] = k < 3 ? displayed(halfFloat(stored)) : toByte(halfFloat(stored));
    } else if (most > 0) {
      out[k] = most == 255 ? stored : (stored * 255 + most / 2) / most;
    }
  }
  const Rgba colour{out[0], out[1], out[2], out[3]};
  return twist == Twist::BlueIsClear && colour == Rgba::opaque(0x0000FF) ? Rgba() : colour;
}

Image TexelFormat::decode(Bytes image, glm::uvec2 size) const {
  if (blocks != Blocks::None) return decodeDxt(blocks, image, size);
  std::vector<uint8_t> pixels(size_t{size.x} * size.y * sizeof(Rgba));
  uint8_t* next = pixels.data();
  for (uint32_t y = 0; y < size.y; ++y) {
    for (uint32_t x = 0; x < size.x; ++x, next += sizeof(Rgba)) {
      const Rgba texel = texelAt(image, size.x, {x, y});
      std::memcpy(next, &texel, sizeof texel);
    }
  }
  return {size.x, size.y, Image::Kind::Rgba, std::move(pixels), nullptr};
}

const TexelFormat* findTexelFormat(int32_t number) {
  for (const TexelFormat& format : kTexelFormats) {
    if (format.number == number) return &format;
  }
  return nullptr;
}

}  // namespace mdl::source
