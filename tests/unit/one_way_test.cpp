// The same files give the same model, however they arrive.
#include <random>

#include "document/model_info.h"
#include "fuzz/exercise.h"
#include "material_fixtures.h"

namespace mdl::test {
namespace {

const File kRed = tgaFile(1, 1, 250);
const File kDark = tgaFile(1, 1, 20);

// Two triangles side by side, so that a picture shows both materials.
File twoSurfaces(const std::string& first, const std::string& second, int frames = 1) {
  const Md3Surface beside{"other", {second}, {{0, 12, 0}, {0, 12, 10}, {0, 22, 0}}};
  return Md3File{.frames = frames, .surfaces = {{"body", {first}}, beside}}.bytes();
}

// In each, the model comes first, and a web server could be asked for every other file.
std::vector<NamedFiles> fixtures() {
  const studio::Studio split{.sequences = {{"own"}, {.name = "walk", .frames = 2, .group = 1}},
                             .textures = {{.indices = {studio::kRed}}},
                             .hasTextureFile = true};
  NamedFiles player = Player().files("g/models/players/a/");
  player[0].second = Md3File{36, legsMd3().tags}.bytes();
  player[1].second = Md3File{26, torsoMd3().tags}.bytes();
  player[2].second = Md3File().bytes();
  player.emplace_back("g/models/players/a/paint.tga", kRed);
  return {
      {{"g/progs/a.mdl", QuakeFile().bytes()}},
      {{"g/progs/a.mdl", GameStudioFile().bytes()}},
      {{"g/models/a/tris.md2",
        Md2File{.skins = {"models/a/skin.pcx", "models/a/pain.pcx"}}.bytes()},
       {"g/models/a/skin.pcx", PcxFile().bytes()},
       {"g/models/a/pain.pcx", PcxFile{.runs = {0xC8, 9}}.bytes()}},
      {{"g/models/a.mdl", split.bytes()},
       {"g/models/aT.mdl", split.textureFile()},
       {"g/models/a01.mdl", split.sequenceFile(1)}},
      {{"g/models/x/a.md3", twoSurfaces("models/x/head/diff.tga", "models/x/body/diff.tga")},
       {"g/models/x/head/diff.tga", kRed},
       {"g/models/x/body/diff.tga", kDark}},
      {{"g/progs/a.md3", twoSurfaces("one", "two", 4)},
       {"g/progs/a.md3_0.skin", textFile("body,red\nother,dark")},
       {"g/progs/a.md3.framegroups", textFile("0 2 10 1 in\n2 2 10 1 out")},
       {"g/progs/red.tga", kRed},
       {"g/progs/red_glow.tga", kDark},
       {"g/progs/dark.tga", kDark}},
      player,
      {{"g/progs/a.md5mesh", Md5MeshFile().bytes()},
       {"g/progs/a.md5anim", md5Slide(3).bytes()},
       {"g/progs/paint_00_00.lmp", lumpFile(20)},
       {"g/progs/paint_01_00.lmp", lumpFile(70)}},
      {{"g/models/a.iqm", IqmFile().bytes()}, {"g/models/paint.tga", kRed}},
      {{"g/sprites/a.sp2", sp2File({"sprites/b.tga", "sprites/c.tga"})},
       {"g/sprites/b.tga", kRed},
       {"g/sprites/c.tga", kDark}},
      {{"g/progs/a.spr", SpriteFile().bytes()}, {"g/progs/a.spr_0.tga", kRed}},
  };
}

// Its info, and its pixels in each skin.
std::string accountOf(const Opened& opened) {
  if (!opened) return opened.error().message;
  Viewer viewer = show(*opened);
  std::string account = modelInfoJson(**opened, viewer.clips(), viewer.warnings(), 0);
  for (size_t skin = 0; skin < (*opened)->model.skins.size(); ++skin)
    account += " " + digest(rasterise(set(viewer, join({"skin=", skin})).scene(1), 24, 24).pixels);
  return account;
}

Opened openAmong(std::vector<HostFile> files) {
  Host host(std::move(files));
  return host.open(host.gathered.models);
}

TEST(OneWay, EveryFixtureIsTheSameAsAFolderAnArchiveAUrlAndAShareInAnyOrder) {
  std::mt19937 random(1);
  for (const NamedFiles& files : fixtures()) {
    SCOPED_TRACE(files.back().first);
    const Opened folder = openAmong(hostFiles(files));
    const std::string expected = accountOf(folder);
    ASSERT_TRUE(contains(expected, "\"warnings\":[]")) << expected;
    ASSERT_EQ((*folder)->built.ingredients().size(), files.size());

    EXPECT_EQ(accountOf(openAmong({hostFile("a.pak", pakFile(files))})), expected);
    EXPECT_EQ(accountOf(openAmong({shareOf((*folder)->built)})), expected);
    const Opened byUrl = openByUrl(files);
    EXPECT_EQ(accountOf(byUrl), expected);
    EXPECT_EQ(accountOf(openAmong({shareOf((*byUrl)->built)})), expected);
    NamedFiles shuffled = files;
    for (int turn = 0; turn < 6; ++turn) {
      std::shuffle(shuffled.begin(), shuffled.end(), random);
      EXPECT_EQ(accountOf(openAmong(hostFiles(shuffled))), expected);
    }
  }
}

TEST(OneWay, EveryFixtureIsTheSameWhenItsFilesAreListedOrDroppedInEveryOrder) {
  for (NamedFiles files : fixtures()) {
    // A list has only names, which cannot tell two folders' images apart.
    if (files.back().first.ends_with("diff.tga")) continue;
    SCOPED_TRACE(files.back().first);
    const std::string expected = accountOf(openAmong(hostFiles(files)));
    const NamedFiles model{files[0]};
    files.erase(files.begin());
    for (auto& [path, bytes] : files) path = std::string(path::name(path));
    std::sort(files.begin(), files.end());
    do {
      ASSERT_EQ(accountOf(openByUrl(model, files)), expected);
      Offering::Plan plan;
      for (const HostFile& file : hostFiles(files))
        plan.offers.push_back({Choice::Kind::Add, locateModel(file, {}, false)});
      const Opened dropped = openWith({locateModel(hostFiles(model)[0], {}, false)}, plan);
      ASSERT_EQ(accountOf(dropped), expected);
      ASSERT_EQ(accountOf(openAmong({shareOf((*dropped)->built)})), expected);
    } while (std::next_permutation(files.begin(), files.end()));
  }
}

TEST(OneWay, ImagesOfOneNameInTwoFoldersStayApartByUrl) {
  EXPECT_EQ(wornBy(show(*openByUrl(fixtures()[4]))),
            "g/models/x/head/diff.tga g/models/x/body/diff.tga");
}

TEST(OneWay, ReplacingASkinAgainAndAgainTakesNoMoreMemory) {
  const auto document = open(QuakeFile().bytes(), "a.mdl");
  // Nine of these are more than the limit. Each run stands for 128 pixels.
  Writer image;
  image.u8({0, 0, 10}).zeros(9).u16({4096, 4096}).u8({24, 0});
  for (int run = 0; run < 4096 * 4096 / 128; ++run) image.u8({0xFF, 1, 2, 3});
  const File bytes = image;
  for (int i = 0; i < 9; ++i) ASSERT_TRUE(document->take("a.mdl_0.tga", bytes)) << i;
  EXPECT_EQ(document->recipe.choices.size(), 1);
}

TEST(OneWay, AScriptThatComesLastStillSaysWhichImageIsWhose) {
  const auto document =
      dropped({{"a.md3", twoSurfaces("m/one", "m/two")},
               {"b.tga", kDark},
               {"a.tga", kRed},
               {"x.shader", textFile("m/one { { map a.tga } } m/two { { map b.tga } }")}});
  EXPECT_EQ(wornBy(show(document)), "a.tga b.tga");
}

TEST(OneWay, AnImageWithTheRightNameTakesThePlaceOfAStandIn) {
  const auto document =
      dropped({{"a.md3", twoSurfaces("one", "two")}, {"any.tga", kDark}, {"one.tga", kRed}});
  EXPECT_EQ(wornBy(show(document)), "one.tga none");
}

TEST(OneWay, AGlowThatComesBeforeItsImageEndsUpOnTopOfIt) {
  const auto document =
      dropped({{"a.md3", twoSurfaces("one", "two")}, {"one_glow.tga", kDark}, {"one.tga", kRed}});
  EXPECT_EQ(wornBy(show(document)), "one.tga none");
  EXPECT_TRUE(document->model.materials[0].frames[0].hasLayers());
}

TEST(OneWay, ARefusedImageLeavesNoTrace) {
  const auto document =
      dropped({{"a.md3", twoSurfaces("one", "two")}, {"one.tga", kRed}, {"two.tga", kDark}});
  EXPECT_TRUE(contains(drop(*document, "c.tga", kRed), "matches no texture"));
  EXPECT_EQ(drop(*document, "a_1.skin", textFile("body,c\nother,two")), "");
  EXPECT_EQ(wornBy(show(document, "skin=1")), "none two.tga");
  EXPECT_FALSE(contains(document->paths(), "c.tga"));
}

TEST(OneWay, AFileThatIsNeededInTwoWaysIsNotReadForEver) {
  const File picture = Writer().i32({128, 128}).zeros(size_t{128} * 128);
  const Viewer viewer =
      opened({{"m/a.md3", twoSurfaces("palette.lmp", "palette.lmp")}, {"m/palette.lmp", picture}});
  EXPECT_EQ(codesOf(viewer), "bad-palette-file");
}

TEST(OneWay, AnAnimationTakesItsMeshBeforeItsOtherAnimations) {
  const NamedFiles own{{"a-one.md5anim", md5Slide(2).bytes()}};
  const NamedFiles others{{"a-b.md5anim", md5Slide(3).bytes()},
                          {"a.md5mesh", Md5MeshFile().bytes()}};
  EXPECT_EQ(clipsOf(show(*openByUrl(own, others))), "one:0+2 b:2+3");
  Offering::Plan plan;
  for (const HostFile& file : hostFiles(others))
    plan.offers.push_back({Choice::Kind::Add, locateModel(file, {}, false)});
  EXPECT_EQ(clipsOf(show(*openWith({locateModel(hostFiles(own)[0], {}, false)}, plan))),
            "one:0+2 b:2+3");
}

TEST(ByUrl, AnAnimationIsNotTriedAsItsOwnMesh) {
  const IqmFile file{.frames = {{iqmPlace({0, 0, 0})}}, .animations = {{"wave"}}};
  EXPECT_EQ(warning((*openByUrl({{"a.iqm", file.animationBytes()}}))->warnings(), kBadCompanion),
            "");
}

TEST(ByUrl, ListedSkinsAreNotCountedAsGuesses) {
  Md2File model{.skins = {}};
  NamedFiles skins;
  for (const std::string& name : numbered("my skin", 10)) {
    model.skins.push_back("models/a/" + name + ".pcx");
    skins.emplace_back(replaced(name, "my ", "My_") + ".pcx", PcxFile().bytes());
  }
  EXPECT_EQ(codesOf(show(*openByUrl({{"a.md2", model.bytes()}}, skins))), "");
  EXPECT_EQ((*openByUrl({{"a.md2", model.bytes()}}))->requests.size(), 1 + 8);
}

TEST(ByUrl, AGuessThatIsNoImageGivesWayToTheNext) {
  const Opened opened = openByUrl({{"m/a.md2", Md2File().bytes()},
                                   {"m/skin.pcx", textFile("Not found")},
                                   {"m/skin.png", textFile("<html>")},
                                   {"m/skin.tga", kRed}});
  EXPECT_EQ((*opened)->paths(), "m/a.md2 m/skin.tga ");
  EXPECT_EQ(codesOf(show(*opened)), "");
}

TEST(ByUrl, ANameNeverLeadsOutOfTheGamesFolder) {
  const Opened opened = openByUrl({{"g/models/a.md3", twoSurfaces("../../secret", "x/../../y")}});
  for (const std::string& path : (*opened)->requests)
    EXPECT_TRUE(path.starts_with("g/") && !contains(path, "..")) << path;
}

}  // namespace
}  // namespace mdl::test
