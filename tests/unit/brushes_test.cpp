// Quake's brush models.
#include "library/model_list.h"
#include "material_fixtures.h"
#include "support/bsp_file.h"

namespace mdl::test {
namespace {

// In Quake's palette, index 15 is a grey of 235, 8 is one of 123, and 251 is a red that ignores
// light.
std::string colourOf(const BspFile& file, std::string_view view = "", const NamedFiles& more = {}) {
  return middleOf(
      opened(with({{"id1/maps/b_a.bsp", file.bytes()}}, more), join({"camera=front&", view})));
}

std::string warningsOf(const BspFile& file, const NamedFiles& more = {}) {
  return codesOf(opened(with({{"b_a.bsp", file.bytes()}}, more)));
}

TEST(Brushes, AFaceIsAFanInTheFilesOwnPlace) {
  for (const bool isWide : {false, true}) {
    const Model model = load(BspFile{.isWide = isWide}.bytes());
    EXPECT_STREQ(model.details.format, "quake-bsp");
    EXPECT_EQ(model.shownGame(), "quake");
    EXPECT_EQ(model.details.triangles, 2);
    EXPECT_EQ(model.position(0, 2), glm::vec3(32, 32, 32));
    EXPECT_EQ(rounded(model.normal(0, 0)), "1 0 0");
    EXPECT_EQ(model.meshes[0].corners[2].uv, glm::vec2(2, -2));
    EXPECT_EQ(model.meshes[0].secondUvs[0] * glm::vec2(256, 3), glm::vec2(0.5, 2.5));
  }
  EXPECT_EQ(colourOf({}, "camera=back"), "0 0 0 0");
}

TEST(Brushes, AreLitByTheirLightmapsExceptForFullbrights) {
  EXPECT_EQ(colourOf({}), "118 118 118 255");
  EXPECT_EQ(colourOf({}, "level=10&light=180,0"), "118 118 118 255");
  EXPECT_EQ(colourOf({}, "lighting=flat"), "235 235 235 255");
  EXPECT_EQ(colourOf({.textures = {{"wall", 8}}, .styles = {0, 1, 255, 7}, .light = File(18, 93)}),
            "185 185 185 255");
  EXPECT_EQ(colourOf({.lightOffset = -1}), "0 0 0 255");
  EXPECT_EQ(colourOf({.textures = {{"lamp", 251}}, .lightOffset = -1}), "255 0 0 255");
  for (const BspFile& unlit :
       {BspFile{.mappingFlags = 1}, BspFile{.light = {}}, BspFile{.lightOffset = 1}})
    EXPECT_EQ(colourOf(unlit), "236 236 236 255");
  EXPECT_EQ(warningsOf({}) + warningsOf({.light = {}}) + warningsOf({.lightOffset = 1}),
            "no-lightbad-light");
}

TEST(Brushes, ALitFileColoursTheLightIfItFits) {
  Writer lit;
  lit.text("QLIT").i32({1});
  for (int i = 0; i < 9; ++i) lit.u8({62, 0, 31});
  EXPECT_EQ(colourOf({}, "", {{"id1/maps/b_a.lit", lit}}), "118 0 59 255");
  EXPECT_EQ(
      middleOf(show(dropped({{"b_a.bsp", BspFile().bytes()}, {"new.lit", lit}}), "camera=front")),
      "118 0 59 255");
  EXPECT_EQ(warningsOf({}, {{"b_a.lit", withoutLast(lit, 3)}}), "bad-lit");
  EXPECT_EQ(warningsOf({}, {{"b_a.lit", File(35)}}), "bad-lit");
}

TEST(Brushes, TexturesAnimateByTheirNamesWhicheverFrameAFaceHas) {
  const BspFile blinking{
      .textures = {{"+1a", 8}, {""}, {"+0b", 0}, {"+aa", 0}, {"+0a", 15}, {"+2a", 251}}, .slot = 5};
  std::string colours;
  for (const char* time : {"0", "0.21", "0.41", "0.61"})
    colours += colourOf(blinking, join({"lighting=flat&time=", time})).substr(0, 4);
  EXPECT_EQ(colours, "235 123 255 235 ");
  EXPECT_EQ(colourOf(blinking, "time=0.41"), "255 0 0 255");
  EXPECT_TRUE(opened({{"b_a.bsp", blinking.bytes()}}).isAnimating());
  EXPECT_EQ(warningsOf(blinking), "");
  EXPECT_EQ(warningsOf({.textures = {{"+0a"}, {"+2a"}}}), "broken-animation");
}

TEST(Brushes, AMissingTextureIsGreyAndAFenceHasHoles) {
  EXPECT_EQ(colourOf({.textures = {{""}}}, "lighting=flat"), "154 150 143 255");
  EXPECT_EQ(warningsOf({.textures = {{""}}}), "missing-texture");
  EXPECT_EQ(warningsOf({.slot = 9}), "missing-texture");
  EXPECT_EQ(warningsOf({.textures = {{"wall", -1}}}), "missing-skin");
  EXPECT_EQ(colourOf({.textures = {{"{net", 255}}}), "0 0 0 0");
  EXPECT_EQ(colourOf({.textures = {{"wall", 255}}}), "159 91 83 255");
}

TEST(Brushes, TakeReplacementTexturesAndPalettes) {
  const NamedFiles replacements{{"id1/textures/#lava.tga", tgaFile(1, 1, 20)},
                                {"id1/textures/b_a/#lava.tga", tgaFile(1, 1, 200)},
                                {"id1/textures/b_a/#lava_luma.tga", tgaFile(1, 1, 30)}};
  EXPECT_EQ(colourOf({.textures = {{"*lava"}}}, "", replacements), "130 0 0 255");
  EXPECT_EQ(colourOf({}, "", {{"id1/gfx/palette.lmp", File(768, 100)}}), "50 50 50 255");
  const auto repainted =
      dropped({{"b_a.bsp", BspFile().bytes()}, {"wall.tga", tgaFile(1, 1, 200)}});
  EXPECT_EQ(middleOf(show(repainted, "camera=front")), "100 0 0 255");
}

TEST(Brushes, ALevelIsNamedAndNeverListedAndBoxesAreListedLast) {
  const File start = BspFile{.entities = R"({"classname" "info_player_deathmatch"})"}.bytes();
  for (const File& level : {start, BspFile{.models = 2}.bytes(), BspFile{.side = 600}.bytes()})
    EXPECT_TRUE(contains(loadError(level).message, "is a Quake level"));
  File large = BspFile().bytes();
  large.resize(size_t{600} * 1024);
  const Host host({{"m/maps/b_a.bsp", BspFile().bytes()},
                   {"m/maps/b_b.bsp", Md3File().bytes()},
                   {"m/maps/e1m1.bsp", start},
                   {"m/maps/large.bsp", large},
                   {"m/maps/c1a0.bsp", patched(BspFile().bytes(), 0, 30)},
                   {"m/progs/a.mdl", QuakeFile().bytes()}});
  EXPECT_EQ(host.pathsOf(host.gathered.models), "m/progs/a.mdl m/maps/b_a.bsp m/maps/b_b.bsp ");
}

TEST(Brushes, DamageIsRefusedInWords) {
  const File sound = BspFile().bytes();
  EXPECT_STREQ(loadError(withoutLast(sound, 1)).code, errors::kTruncated);
  // The last face edge lies just before the model.
  EXPECT_TRUE(contains(loadError(patched(sound, sound.size() - 68, 99)).message,
                       "face 1 of 1 names an edge"));
  EXPECT_STREQ(loadError(patched(sound, sound.size() - 4, 70'000)).code, errors::kTooLarge);
}

}  // namespace
}  // namespace mdl::test
