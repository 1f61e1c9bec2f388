// What puts many models on one footing: `span`, lists of clips, and a hash to tell them apart.
#include "base/sha256.h"
#include "raster/picture.h"
#include "studio_fixtures.h"

namespace mdl::test {
namespace {

// The top and the foot of what is drawn, in rows of a picture that has 200.
std::pair<int, int> rowsOf(const QuakeFile& file, std::string_view view) {
  const Image picture = pictureOf(studio::show(open(file.bytes()), view), nullptr, 100, 200);
  std::pair<int, int> rows(INT32_MAX, -1);
  for (size_t i = 0; i < picture.pixelCount(); ++i) {
    if (picture.colourAt(i).a >= 128) rows = {std::min<int>(rows.first, i / 100), i / 100 + 1};
  }
  return rows;
}

TEST(Span, ModelsCompareInSizeAndStandOnOneLine) {
  for (const char* view : {"span=100&camera=front", "span=100&camera=front&fit&projection=ortho"}) {
    const auto [smallTop, smallFoot] = rowsOf({.offset = {40, 0, -70}}, view);
    const auto [tallTop, tallFoot] = rowsOf({.scale = {1, 4, 6}}, view);
    EXPECT_EQ(smallFoot, 180);
    EXPECT_EQ(tallFoot, 180);
    EXPECT_NEAR(smallFoot - smallTop, 20, 1);
    EXPECT_NEAR(tallFoot - tallTop, 120, 1);
  }
  EXPECT_NEAR(rowsOf({}, "span=100").second, 180, 4);
  EXPECT_EQ(studio::codesOf(studio::show(open(QuakeFile().bytes()), "span=0")), "bad-parameter");
}

TEST(ClipList, TheFirstThatTheModelHasPlays) {
  const studio::Studio fish{
      .sequences = {
          {.name = "idle"}, {.name = "swim"}, {.name = "fly", .group = 1}, {.name = "idle,swim"}}};
  EXPECT_EQ(studio::show(fish, "clip=walk,fly, swim,idle").clip().name, "swim");
  EXPECT_EQ(studio::show(fish, "clip=idle,swim").clip().name, "idle,swim");
  EXPECT_EQ(warning(studio::show(fish, "clip=walk,swim").warnings(), "bad-parameter"), "");
  EXPECT_EQ(warning(studio::show(fish, "clip=walk,run").warnings(), "bad-parameter"),
            "There is no clip \"walk,run\".");
}

TEST(Hash, IsTheSha256OfTheModelsOwnFile) {
  EXPECT_EQ(sha256(textFile("abc")),
            "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  EXPECT_EQ(sha256(textFile("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq")),
            "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1");
  const File large = QuakeFile{.width = 100, .height = 100, .skins = {File(10'004)}}.bytes();
  EXPECT_EQ(open(large)->model.details.hash.text(), sha256(large));
}

}  // namespace
}  // namespace mdl::test
