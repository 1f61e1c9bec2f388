// Every cut of each fixture, and every awkward number in every place. The sanitisers are the
// judges, with the rule that a file either loads as something sound or is refused in words.
#include <gtest/gtest.h>

#include <cstring>

#include "check/report.h"
#include "export/geometry.h"
#include "export/loop_plan.h"
#include "formats/images/image_file.h"
#include "formats/palette_file.h"
#include "inspect/guides.h"
#include "inspect/picking.h"
#include "mdl7_file.h"
#include "model/validate.h"
#include "raster/rasteriser.h"

namespace mdl::test {
namespace {

// As integers, the edges of each width. As floats, also NaN, infinity, the largest and the least.
constexpr uint32_t kAwkward[] = {0,          1,          255,        0x8000,
                                 0xFFFF,     0x7FFFFFFF, 0x80000000, 0xFFFFFFFF,
                                 0x7F800000, 0x7F7FFFFF, 0x4E000000};

// `tryFile` says whether the file loaded.
template <typename Try>
void tryDamaged(const File& whole, Try tryFile) {
  ASSERT_TRUE(tryFile(whole));
  size_t refused = 0;
  for (size_t at = 0; at < whole.size() && !testing::Test::HasFailure(); ++at) {
    SCOPED_TRACE(at);
    refused += tryFile(File(whole.data(), whole.data() + at)) ? 0 : 1;
    if (at % 2 != 0 || at + 4 > whole.size()) continue;
    for (const uint32_t value : kAwkward) {
      File changed = whole;
      std::memcpy(&changed[at], &value, sizeof value);
      tryFile(changed);
    }
  }
  EXPECT_GT(refused, 0);
}

bool tryModel(const File& file) {
  const auto document = openDocument("a.mdl", file);
  if (!document) {
    EXPECT_TRUE(document.error().message.starts_with("a.mdl "));
    return false;
  }
  const Model& model = (*document)->model;
  EXPECT_EQ(brokenInvariant(model), "");
  Viewer viewer;
  viewer.show(*document);
  viewer.setParameter("guides", "normals,backfaces,bounds,eye,grid,strips,bones");
  viewer.advance(0.25);
  const Scene scene = viewer.scene(1);
  EXPECT_EQ(rasterise(scene, 4, 4).pixelCount(), 16);
  EXPECT_FALSE(
      buildGuides(scene, viewer.camera(1).framing, pickOnModel(scene, {0, 0})).lines.empty());
  EXPECT_FALSE(contains(objText(scene, "a.mtl"), "nan"));
  EXPECT_FALSE(planLoop(viewer, false).empty());
  EXPECT_TRUE(checkJson(model).ends_with("}"));
  return true;
}

bool tryImage(const File& file) {
  const Result<Image> image = decodeImage(file);
  if (!image) return false;
  EXPECT_EQ(image->pixels.size(), image->pixelCount() * image->bytesPerPixel());
  return true;
}

}  // namespace

TEST(Damage, QuakeMdl) {
  tryDamaged(
      QuakeFile{.skins = {skinGroup(1, {1, 2})}, .frames = {{numbered("a", 2), {0.1F, 0.2F}}, {}}}
          .bytes(),
      tryModel);
}

TEST(Damage, Md2) {
  const File list = Writer().i32({3, 0, 0, 0, 0, 0, 1, 0, 0, 2, 0});
  tryDamaged(Md2File{.drawList = list, .frames = {"a1", "a2"}}.bytes(), tryModel);
}

TEST(Damage, GameStudioMdl) {
  tryDamaged(GameStudioFile{.magic = "MDL4", .frameTypes = {0, 2}}.bytes(), tryModel);
}

TEST(Damage, Mdl7) {
  using namespace mdl7_parts;
  const File paint = Writer().u8({1, 2, 3}).bytes(material(1, 0.5));
  const Group group{.skins = {skin(0x14, 1, 1, paint), skin(7, 1, 1, {0})},
                    .skinNumber = 0,
                    .frames = {frame("a1", {vertex({5, 5, 5}, 1)}, {turn(0)}), frame("a2", {})}};
  tryDamaged(mdl7({group}, {kNoBone, 0}), tryModel);
}

TEST(Damage, Images) {
  tryDamaged(PcxFile().bytes(), tryImage);
  tryDamaged(tgaFile(2, 2), tryImage);
  tryDamaged(ddsFile("DXT1", Writer().u16({0xF800, 0}).i32({0})), tryImage);
}

TEST(Damage, APaletteInAPcx) {
  tryDamaged(PcxFile().bytes(),
             [](const File& file) { return static_cast<bool>(loadPalette(file)); });
}

}  // namespace mdl::test
