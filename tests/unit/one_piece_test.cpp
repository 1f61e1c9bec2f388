// The players of Tremulous and Warsow, which are one model with an animation.cfg.
#include "material_fixtures.h"

namespace mdl::test {
namespace {

const std::string kTremulous =
    "sex n\nheadoffset 0 0 0\nnonsegmented\n\n/* 9 9 9 9 */\n2 1 0 10 // NSPA_GESTURE\n"
    "0\t2\t2\t10\t// NSPA_STAND (at rest)\n3 3 2 20 // NSPA_WALK\n";

const std::string kWarsow =
    "sex f\nrootanim upper \"Bip01 Spine1\"\ntagmask \"Bip01 Head\" \"tag_head\" 28 0 0 0 0 0\n"
    "// first frame, last frame\n0 2 0 24 // BOTH_DEATH1\tfalls\n2 2 0 24 // BOTH_DEAD1\n"
    "3 5 2 12 // LEGS_STAND_IDLE\n";

File sixFrameIqm() {
  IqmFile file;
  for (int i = 0; i < 6; ++i) file.frames.push_back({iqmPlace(glm::vec3(i, 0, 0))});
  return file.bytes();
}

NamedFiles md3With(const std::string& name, const File& table) {
  return with({{"p/" + name, Md3File{.frames = 6}.bytes()}, {"p/animation.cfg", table}},
              imagesNamed("p/paint.tga"));
}

TEST(OnePiecePlayer, TremulousRowsAreCountsAndAreNamedByTheirCommentsHoweverTheyAreSaved) {
  for (const File& table : savedEveryWay(kTremulous)) {
    const auto document = searched(md3With("nonseg.md3", table));
    for (const Viewer& viewer : {show(document), show(shared(*document))}) {
      EXPECT_EQ(clipsOf(viewer), "NSPA_GESTURE:2+1 NSPA_STAND:0+2 NSPA_WALK:3+3");
      EXPECT_EQ(viewer.clip().name, "NSPA_STAND");
      EXPECT_EQ(viewer.clips().clips[2].fps, 20);
      EXPECT_EQ(viewer.clips().clips[2].leadIn, 1);
      EXPECT_EQ(codesOf(viewer), "");
    }
  }
}

TEST(OnePiecePlayer, WarsowRowsEndOnTheirLastFrameAndEverySkinFileIsHis) {
  const NamedFiles files = with({{"p/tris.iqm", sixFrameIqm()},
                                 {"p/animation.cfg", textFile(kWarsow)},
                                 {"p/night.skin", textFile("body,p/dark")},
                                 {"p/gun.skin", textFile("barrel,p/dark")},
                                 {"p/default.skin", textFile("body,p/suit")}},
                                imagesNamed("p/suit.tga p/dark.tga"));
  for (const auto& document : {searched(files), shared(*searched(files))}) {
    Viewer viewer = show(document);
    EXPECT_EQ(clipsOf(viewer), "BOTH_DEATH1:0+3 BOTH_DEAD1:2+1 LEGS_STAND_IDLE:3+3");
    EXPECT_EQ(viewer.clip().name, "LEGS_STAND_IDLE");
    EXPECT_EQ(codesOf(viewer), "");
    EXPECT_EQ(materialOf(viewer).file, "suit.tga");
    EXPECT_EQ(materialOf(set(viewer, "skin=1")).file, "dark.tga");
    EXPECT_EQ(document->model.skins.size(), 2);
  }
  const Viewer byUrl = show(*openByUrl(files));
  EXPECT_EQ(byUrl.clip().name + " " + wornBy(byUrl), "LEGS_STAND_IDLE p/suit.tga");
}

TEST(OnePiecePlayer, TheSettingsSayWhoseRowsTheyAreOrElseTheModelsNameDoes) {
  const auto clips = [](const char* name, const std::string& table) {
    return describe(dropped(md3With(name, textFile(table)))->model.clips);
  };
  EXPECT_EQ(clips("tris.md3", "2 4 0 // run back"), "run back:2+3 extra:5+1");
  EXPECT_EQ(clips("nonseg.md3", "2 4 0 9"), "frames:2+4");
  EXPECT_EQ(clips("tris.md3", "nonsegmented\n2 4 0 9"), "frames:2+4");
  EXPECT_EQ(clips("hero.md3", "rootanim upper a\n2 5 0 9"), "frames:2+4");
}

TEST(OnePiecePlayer, AModelOfAnotherNameTakesOnlyATableThatFitsItsFrames) {
  EXPECT_EQ(clipsOf(opened(md3With("turret.md3", textFile("0 4 0 9 // rise\n4 2 2 9 // idle")))),
            "rise:0+4 idle:4+2");
  for (const char* table : {"0 7 0 9 // a", "0 2 0 9 // a", "words"}) {
    const Viewer viewer = opened(md3With("turret.md3", textFile(table)));
    EXPECT_EQ(clipsOf(viewer) + codesOf(viewer), "frames:0+6") << table;
  }
  EXPECT_EQ(clipsOf(opened(with(md3With("flag.md3", textFile("0 6 0 9 // a")),
                                {{"p/lower.md3", legsMd3().bytes()}}))),
            "frames:0+6");
}

TEST(OnePiecePlayer, RowsThatCannotBeShownAsTheyAreWrittenAreWarnedOf) {
  const auto withTable = [](const std::string& table) {
    return opened(md3With("nonseg.md3", textFile(table)));
  };
  const Viewer past = withTable("4 9 1 9 // a\n7 1 0 9 // b");
  EXPECT_EQ(clipsOf(past) + " " + codesOf(past), "a:4+2 clips-out-of-range");
  EXPECT_EQ(past.clip().leadIn, 1);
  EXPECT_EQ(codesOf(withTable("0 -6 0 9")), "reversed-clip");
  EXPECT_EQ(warning(withTable("nonsegmented").warnings(), "bad-clip-file"),
            "animation.cfg has no rows of numbers.");
  std::string many;
  for (int i = 0; i <= limits::kClips; ++i) many += "0 1 0 1\n";
  EXPECT_TRUE(contains(warning(withTable(many).warnings(), "bad-clip-file"), "limit is 4,096"));
}

}  // namespace
}  // namespace mdl::test
