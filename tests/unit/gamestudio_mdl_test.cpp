#include <gtest/gtest.h>

#include "fixtures.h"

namespace mdl::test {
namespace {

File firstTexel(const Model& model, int skin) {
  const Image& image = model.coverOf(skin).frames[0].image;
  return {image.pixels.data(), image.pixels.data() + image.bytesPerPixel()};
}

}  // namespace

TEST(GameStudioMdl, EachSkinHasItsOwnPixelFormat) {
  const Model model = load(GameStudioFile{
      .skins = {Writer().i32({2}).u16({0xF810}).zeros(14), Writer().i32({0}).u8({7}).zeros(7),
                Writer().i32({3}).u16({0x8F21}).zeros(
                    14)}}.bytes());
  EXPECT_EQ(firstTexel(model, 0), (File{255, 0, 131, 255}));
  EXPECT_EQ(firstTexel(model, 1), File{7});
  EXPECT_EQ(firstTexel(model, 2), (File{255, 34, 17, 136}));
  EXPECT_EQ(texelOf(model, 2), glm::vec2(2, 1));
}

TEST(GameStudioMdl, ByteAndWordFramesMix) {
  const Model model = load(GameStudioFile{.magic = "MDL4", .frameTypes = {0, 2, 0}}.bytes());
  EXPECT_STREQ(model.details.format, "gamestudio-mdl4");
  EXPECT_EQ(model.position(0, 1), glm::vec3(0, 0, 10));
  EXPECT_EQ(model.position(1, 1), glm::vec3(300, 0, 3000));
  EXPECT_EQ(model.position(2, 1), glm::vec3(2, 0, 10));
  EXPECT_EQ(model.normal(1, 1), glm::vec3(1, 0, 0));
}

TEST(GameStudioMdl, TerrainAndBonesAreReportedAndQuakesFlagsIgnored) {
  const Model model = load(GameStudioFile{.flags = 0x4009, .bones = 3}.bytes());
  EXPECT_EQ(model.details.terrain, true);
  EXPECT_EQ(model.details.bones, 3);
  EXPECT_EQ(model.look.spinDegreesPerSecond, 0);
  EXPECT_EQ(holesOf(model), "");
  EXPECT_EQ(model.look.firstFullbright, kPaletteSize);
}

TEST(GameStudioMdl, UnknownTypesAreRefused) {
  EXPECT_TRUE(contains(loadError(GameStudioFile{.frameTypes = {0, 1}}.bytes()).message,
                       "frame 2 of 2 has the unknown type 1"));
  EXPECT_TRUE(
      contains(loadError(GameStudioFile{.skins = {Writer().i32({1}).zeros(8)}}.bytes()).message,
               "skin 1 of 1"));
}

TEST(GameStudioMdl, Mdl5SkinsHaveSizesAndMayHaveMipmaps) {
  const File mipmapped = Writer().i32({12, 8, 8}).u8({1, 2, 3}).zeros(3 * (63 + 16 + 4 + 1));
  const Model model = load(GameStudioFile{
      .magic = "MDL5", .skins = {mipmapped, Writer().i32({5, 1, 1}).u8({1, 2, 3, 4})}}
                               .bytes());
  EXPECT_EQ(firstTexel(model, 0), (File{3, 2, 1, 255}));
  EXPECT_EQ(firstTexel(model, 1), (File{3, 2, 1, 4}));
  EXPECT_EQ(texelOf(model, 2, {8, 8}), glm::vec2(2, 1));
}

TEST(GameStudioMdl, LoadsWithNoSkin) {
  const auto document = open(GameStudioFile{.magic = "MDL5", .skins = {}}.bytes());
  EXPECT_TRUE(document->model.skins.empty());
  EXPECT_TRUE(document->warnings().empty());
}

TEST(GameStudioMdl, Mdl5MayEmbedADds) {
  const File dds = ddsFile("DXT1", Writer().u16({0x07E0, 0}).i32({0}));
  const Model model = load(
      GameStudioFile{.magic = "MDL5", .skins = {Writer().i32({6, std::ssize(dds), 1}).bytes(dds)}}
          .bytes());
  EXPECT_EQ(firstTexel(model, 0), (File{0, 255, 0, 255}));
}

}  // namespace mdl::test
