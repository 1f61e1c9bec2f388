// The formats that keep Quake MDL's layout.
#include <gtest/gtest.h>

#include "fixtures.h"

namespace mdl::test {

TEST(Relatives, SkinType2IsOne565ImageAndMeansGameStudio) {
  const File red = Writer().i32({2}).u16({0xF800}).zeros(14);
  for (const auto& [magic, version] : {std::pair("IDPO", 6), std::pair("MDL2", 0)}) {
    const Model model =
        load(QuakeFile{.magic = magic, .version = version, .skins = {red, plainSkin(230)}}.bytes());
    ASSERT_EQ(model.coverOf(0).frames.size(), 1);
    EXPECT_EQ(model.coverOf(0).frames[0].image.pixels[0], 255);
    EXPECT_EQ(model.coverOf(1).frames[0].image.pixels[0], 230);
    EXPECT_EQ(model.look.firstFullbright, kPaletteSize);
  }
}

TEST(Relatives, RapoIndexesItsCoordinatesSeparately) {
  const Model model = load(QuakeFile{
      .magic = "RAPO", .version = 50, .flags = 8, .firstCoordinate = {1, 1, 1}, .facesFront = 0}
                               .bytes());
  EXPECT_STREQ(model.details.format, "hexen2-rapo");
  EXPECT_EQ(texelOf(model, 0), glm::vec2(3, 1));
  EXPECT_EQ(texelOf(model, 2), glm::vec2(2, 0));
  EXPECT_EQ(model.look.spinDegreesPerSecond, 108);
}

TEST(Relatives, Md16AddsFractionsOfAStep) {
  const Model model = load(
      QuakeFile{.magic = "MD16", .scale = {2, 2, 2}, .frames = framesNamed({"a", "b"})}.bytes());
  EXPECT_EQ(model.position(1, 1), glm::vec3(3, 1, 21));
  EXPECT_EQ(model.details.normals, NormalSource::Stored);
}

TEST(Relatives, QtestHasNoFlagsOrNamesAndMaySwapItsGroupType) {
  const File file = QuakeFile{.version = 3, .frames = {{{"", ""}, {1, 2}}, {}}}.bytes();
  constexpr size_t kFirstFrame = 76 + 12 + 36 + 16;
  const Model model = load(patched(file, kFirstFrame, 0x01000000));
  EXPECT_STREQ(model.details.format, "qtest-mdl");
  EXPECT_FALSE(model.details.flags);
  EXPECT_TRUE(model.frames[0].isGroup);
  EXPECT_EQ(model.position(2, 1), glm::vec3(2, 0, 10));
}

TEST(Relatives, Hexen2IsKnownByItsFormatAndGuessedFromItsFlags) {
  const auto gameOf = [](const QuakeFile& file) {
    const auto document = open(file.bytes());
    const bool isGuess = !warning(document->warnings(), "guessed-game").empty();
    return join({document->model.game, isGuess ? "?" : ""});
  };
  EXPECT_EQ(gameOf({.magic = "RAPO", .version = 50}), "hexen2");
  EXPECT_EQ(gameOf({.flags = 0x8000}), "hexen2?");
  EXPECT_EQ(gameOf({.flags = 0x4100}), "quake");
  EXPECT_EQ(gameOf({.flags = 0xCDCDCDCD}), "quake");
}

}  // namespace mdl::test
