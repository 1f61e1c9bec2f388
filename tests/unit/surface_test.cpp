#include "view/surface.h"

#include <gtest/gtest.h>

#include "fixtures.h"
#include "games/quake/hexen2.h"
#include "view/skin_texture.h"
#include "view/viewer.h"

namespace mdl::test {
namespace {

Palette tableFor(const File& file, const std::vector<std::array<const char*, 2>>& parameters = {}) {
  Viewer viewer;
  viewer.show(open(file));
  for (const auto& [name, value] : parameters) viewer.setParameter(name, value);
  const Scene scene = viewer.scene(1);
  return colourTable(surfaceOf(scene, scene.parts[0], viewer.document()->model.meshes[0]),
                     viewer.state());
}

}  // namespace

TEST(Palette, IsQuakes) {
  uint32_t crc = UINT32_MAX;
  for (const Rgba colour : quakePalette()) {
    for (const uint8_t byte : {colour.r, colour.g, colour.b}) {
      crc ^= byte;
      for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ (crc & 1 ? 0xEDB88320 : 0);
    }
  }
  EXPECT_EQ(~crc, 0x202e6346);
}

TEST(ColourTable, HighRowsRunBackwardsAndSwapsDoNotFeedEachOther) {
  const Palette palette = quakePalette();
  const Palette table = tableFor(QuakeFile{}.bytes(), {{"shirt", "6"}, {"pants", "8"}});
  EXPECT_EQ(table[16 + 3], palette[96 + 3]);
  EXPECT_EQ(table[96 + 3], palette[128 + 12]);
  EXPECT_EQ(tableFor(QuakeFile{}.bytes(), {{"shirt", "1"}, {"pants", "6"}}), palette);
}

TEST(ColourTable, Index255IsAHoleExactlyWithTheFlag) {
  EXPECT_EQ(tableFor(QuakeFile{}.bytes())[255], Rgba::opaque(0x9f5b53));
  EXPECT_EQ(tableFor(QuakeFile{.flags = 0x4000}.bytes(), {{"shirt", "4"}})[255], Rgba{});
}

TEST(ColourTable, GameStudioHasOverlayButNoPlayerColours) {
  const Palette table = tableFor(GameStudioFile{}.bytes(), {{"shirt", "4"}, {"overlay", ""}});
  EXPECT_EQ(table[0], Rgba{});
  EXPECT_EQ(table[20], quakePalette()[20]);
}

TEST(ColourTable, Hexen2HasThreeKindsOfTransparency) {
  const auto table = [](uint32_t flags) {
    return tableFor(QuakeFile{.magic = "RAPO", .version = 50, .flags = flags}.bytes());
  };
  const auto alphas = [&](uint32_t flags) {
    const Palette colours = table(flags);
    return File{colours[0].a, colours[1].a, colours[2].a, colours[255].a};
  };
  EXPECT_EQ(alphas(0), (File{255, 255, 255, 255}));
  EXPECT_EQ(alphas(0x4000), (File{0, 255, 255, 255}));
  EXPECT_EQ(alphas(0x1000 | 0x4000), (File{0, 102, 255, 102}));
  EXPECT_EQ(alphas(0x8000), (File{25, 51, 76, 247}));
  EXPECT_EQ(table(0x8000)[0x1F].r, (hexen2::palette()[31].r * 247 + 127) / 255);
}

TEST(SkinTexture, IslandsSpreadOverTheBackgroundAndKeepTheirOwnTexels) {
  Model model;
  model.meshes.push_back({{{0, glm::vec2(2.5, 2.5) / 16.0F},
                           {1, glm::vec2(6.5, 2.5) / 16.0F},
                           {2, glm::vec2(2.5, 6.5) / 16.0F}},
                          {0, 1, 2}});
  Image image{16, 16, Image::Kind::Indexed, File(256, 208), {}};
  const auto isInside = [](int x, int y) { return x >= 2 && y >= 2 && x + y <= 8; };
  for (int i = 0; i < 256; ++i) image.pixels.edit()[i] = isInside(i % 16, i / 16) ? i : 208;

  const SharedBytes padded = makeSkinTexture(image, {&model}, {}, 16).pixels;
  for (int i = 0; i < 256; ++i) {
    if (!isInside(i % 16, i / 16)) continue;
    EXPECT_EQ(padded[i], i);
    for (const int step : {-17, -16, -15, -1, 1, 15, 16, 17}) EXPECT_NE(padded[i + step], 208);
  }
  EXPECT_EQ(padded[12 * 16 + 12], 208);
}

TEST(SkinTexture, IsScaledDownToWhatTheDeviceAllows) {
  const Image image{64, 8, Image::Kind::Rgba, File(size_t{64} * 8 * 4, 255), {}};
  const Image scaled = makeSkinTexture(image, {}, {.padded = false}, 20);
  EXPECT_EQ(scaled.width, 16);
  EXPECT_EQ(scaled.pixels, File(size_t{16} * 2 * 4, 255));
}

}  // namespace mdl::test
