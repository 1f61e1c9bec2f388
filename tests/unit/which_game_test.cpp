// Telling Hexen II's models from Quake's.
#include <cmath>

#include "check/engines.h"
#include "games/quake/hexen2.h"
#include "material_fixtures.h"

namespace mdl::test {
namespace {

// Soft blotches of earthy colours, each as the nearest that a palette has.
File paintedWith(const Palette& palette) {
  constexpr int kSide = 48;
  Writer skin;
  skin.i32({0});
  for (int i = 0; i < kSide * kSide; ++i) {
    const glm::vec2 at(i % kSide, i / kSide);
    const glm::vec3 wanted =
        glm::vec3(1 + 0.3F * std::sin(at.y / 5), 0.8F, 0.6F + 0.3F * std::cos(at.x / 9)) *
        (90 + 70 * std::sin(at.x / 7 + at.y / 11));
    const auto error = [&](Rgba c) { return glm::distance(glm::vec3(c.r, c.g, c.b), wanted); };
    const auto* nearest = std::min_element(palette.begin(), palette.begin() + 224,
                                           [&](Rgba a, Rgba b) { return error(a) < error(b); });
    skin.u8({static_cast<int>(nearest - palette.begin())});
  }
  return QuakeFile{.width = kSide, .height = kSide, .skins = {skin}}.bytes();
}

const File& hexenLike() {
  static const File kFile = paintedWith(hexen2::palette());
  return kFile;
}

const File& quakeLike() {
  static const File kFile = paintedWith(quakePalette());
  return kFile;
}

// With "?" if the inspector keeps the switch in sight.
std::string gameOfFirst(const NamedFiles& files) {
  const auto document = searched(files);
  const GameGuess& guess = document->model.guess;
  return join({document->model.game, guess.words || guess.isDefault ? "?" : ""});
}

TEST(WhichGame, ASkinAloneDecidesOnlyIfItIsSurelyHexen2s) {
  EXPECT_EQ(gameOfFirst({{"a.mdl", hexenLike()}}), "hexen2?");
  EXPECT_EQ(gameOfFirst({{"a.mdl", quakeLike()}}), "quake?");
  EXPECT_EQ(gameOfFirst({{"a.mdl", QuakeFile().bytes()}}), "quake?");
}

TEST(WhichGame, AStockNameProgsAndQuakeCEachOutrankColours) {
  for (const char* path : {"player.mdl", "models/TARBABY.MDL", "mod/Progs/a.mdl"})
    EXPECT_EQ(gameOfFirst({{path, hexenLike()}}), "quake") << path;
  EXPECT_EQ(gameOfFirst({{"progs/a.mdl", QuakeFile{.flags = 0x8000}.bytes()}}), "quake");
  const NamedFiles withSource{{"a.mdl", hexenLike()}, {"a.qc", textFile("$frame stand1")}};
  EXPECT_EQ(gameOfFirst(withSource), "quake");
  EXPECT_EQ(dropped(withSource)->model.game, "quake");
  EXPECT_EQ((*openByUrl({{"site/progs/a.mdl", hexenLike()}}))->model.game, "quake");
}

TEST(WhichGame, ALinkKeepsWhatTheFolderDecided) {
  EXPECT_EQ(opened({{"progs/a.mdl", hexenLike()}}).snapshot().game, "quake");
  EXPECT_EQ(opened({{"progs/a.mdl", quakeLike()}}).snapshot().game, "");
}

TEST(WhichGame, NeighboursOutrankColours) {
  const File plain = QuakeFile().bytes();
  EXPECT_EQ(gameOfFirst({{"m/a.mdl", hexenLike()}, {"m/b.mdl", quakeLike()}}), "quake?");
  EXPECT_EQ(gameOfFirst({{"m/a.mdl", hexenLike()}, {"m/ogre.mdl", plain}}), "quake?");
  EXPECT_EQ(gameOfFirst({{"m/a.mdl", plain}, {"m/b.mdl", hexenLike()}}), "hexen2?");
  EXPECT_EQ(gameOfFirst({{"m/a.mdl", plain}, {"m/b.mdl", hexenLike()}, {"m/c.mdl", quakeLike()}}),
            "quake?");
  EXPECT_EQ(
      gameOfFirst({{"m/a.mdl", quakeLike()}, {"m/b.mdl", hexenLike()}, {"m/c.mdl", hexenLike()}}),
      "quake?");
}

TEST(WhichGame, AModInProgsDoesNotFallBackOnHexen2sPalette) {
  File colours;
  for (const Rgba c : hexen2::palette()) colours.insert(colours.end(), {c.r, c.g, c.b});
  const NamedFiles base{{"data1/gfx/palette.lmp", colours}};
  EXPECT_EQ(gameOfFirst(with({{"mod/progs/a.mdl", QuakeFile().bytes()}}, base)), "quake");
  EXPECT_EQ(gameOfFirst(with({{"mod/models/a.mdl", QuakeFile().bytes()}}, base)), "hexen2");
}

std::string caveatsOf(const std::shared_ptr<OpenDocument>& document) {
  std::string codes;
  for (const Diagnostic& caveat : caveats(document->model)) codes += caveat.code;
  return codes;
}

TEST(Caveats, CheckSaysThatHexen2WasNotCheckedAndThatARepaintIsNotInTheFile) {
  EXPECT_EQ(caveatsOf(searched({{"a.mdl", hexenLike()}})), "no-rules");
  const auto ogre = open(QuakeFile().bytes(), "ogre.mdl");
  EXPECT_EQ(caveatsOf(ogre), "");
  ASSERT_TRUE(ogre->take("ogre.mdl_0.tga", tgaFile(4, 2)));
  EXPECT_EQ(caveatsOf(ogre), "skin-not-in-file");
  EXPECT_EQ(caveatsOf(searched({{"a.md2", Md2File().bytes()}, {"skin.pcx", PcxFile().bytes()}})),
            "");
}

}  // namespace
}  // namespace mdl::test
