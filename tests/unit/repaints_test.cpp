// Repainting on the page: what a dropped image becomes, and undoing, saving and comparing.
#include "edit_fixtures.h"
#include "page.h"
#include "raster/picture.h"

namespace mdl::test {
namespace {

using Comparison = Change::Comparison;

const File kOgre = QuakeFile{.skins = {plainSkin(1), plainSkin(2)}}.bytes();
const File kRed = tgaFile(4, 2, 255);

void undo(Page& page) {
  page.act([](Change& change) { change.undo(); });
}

void compare(Page& page, Comparison comparison) {
  page.act([=](Change& change) { change.compare(comparison); });
}

// The first index of each skin, or "true" for one in true colour.
std::string skinsOf(const Model& model) {
  std::string all;
  for (const Material& skin : model.materials) {
    const Image& image = skin.frames.at(0).image;
    all += join({all.empty() ? "" : " ", image.isIndexed() ? decimal(image.pixels[0]) : "true"});
  }
  return all;
}

TEST(Repaints, AnImageGoesIntoTheSkinOnShowOrTheOneThatItNames) {
  Page page({{"ogre.mdl", kOgre}});
  page.shownSkin = 1;
  page.drop({{"red.tga", kRed}});
  EXPECT_EQ(skinsOf(page.model()), "1 79");
  EXPECT_EQ(page.repaint,
            "red.tga is now skin 1, as the game will show it. The Skin tab says what was lost.");
  page.drop({{"ogre.mdl_0.tga", kRed}, {"ogre.mdl_2.tga", tgaFile(4, 2, 0)}});
  EXPECT_EQ(skinsOf(page.model()), "79 79 0");
  page.drop({{"a.lmp", lumpFile(5)}, {"b.lmp", lumpFile(6)}});
  EXPECT_EQ(skinsOf(page.model()), "79 79 0 5 6");
  EXPECT_EQ(skinsOf(load(bytesIn(page.workspace.draft()))), "79 79 0 5 6");
}

TEST(Repaints, ANewerImageIsMatchedAgainstTheOriginalAndKeepsTheOptions) {
  Page page({{"ogre.mdl", QuakeFile{.skins = {plainSkin(247)}}.bytes()}});
  page.drop({{"one.tga", tgaFile(4, 2, 0)}});
  page.act(
      [](Change& change) { change.amendEdit(0, [](Edit& edit) { edit.options.dithers = true; }); });
  page.drop({{"two.tga", paintedFile(4, std::vector(8, argbOf(quakePalette()[247])))}});
  EXPECT_EQ(skinsOf(page.model()), "247");
  ASSERT_EQ(page.workspace.draft().edits.size(), 1U);
  EXPECT_TRUE(page.workspace.draft().edits[0].options.dithers);
  EXPECT_FALSE(page.workspace.draft().isUnsaved());
}

TEST(Repaints, AnImageCanStillBeWornInTrueColour) {
  Page page({{"ogre.mdl", kOgre}});
  page.drop({{"ogre.mdl_0.tga", kRed}});
  page.act([](Change& change) { change.amendEdit(0, [](Edit& edit) { edit.isWorn = true; }); });
  EXPECT_EQ(skinsOf(page.model()), "true 2");
  EXPECT_EQ(page.workspace.whyNothingToSave()->message,
            "ogre.mdl has no changes to save. The image that it wears is only on show.");
  page.drop({{"ogre.mdl_0.tga", tgaFile(8, 8)}});
  EXPECT_EQ(page.model().materials[0].frames[0].image.width, 8U);

  // So is one that comes with the model, or with a glow.
  EXPECT_EQ(skinsOf(Page({{"ogre.mdl", kOgre}, {"ogre.mdl_0.tga", kRed}}).model()), "true 2");
  Page glowing({{"ogre.mdl", kOgre}});
  glowing.drop({{"ogre.mdl_0.tga", kRed}, {"ogre.mdl_0_glow.tga", kRed}});
  EXPECT_EQ(skinsOf(glowing.model()), "true 2");
}

TEST(Repaints, AReplacementSkinDoesNotHideWhatIsSaved) {
  Page page({{"ogre.mdl", kOgre}, {"ogre.mdl_0.tga", kRed}});
  page.drop({{"new.lmp", lumpFile(9)}});
  EXPECT_EQ(skinsOf(page.model()), "9 2");
  undo(page);
  EXPECT_EQ(skinsOf(page.model()), "true 2");
}

TEST(Repaints, EachChangeIsUndoneInTurnAndARefusedOneLeavesNoTrace) {
  Page page({{"ogre.mdl", kOgre}});
  const auto removeSkin = [&] {
    return page.act([](Change& change) {
      change.addEdit({.kind = Edit::Kind::RemoveSkin, .slot = SkinSlot{0}});
    });
  };
  page.drop({{"red.tga", kRed}});
  removeSkin();
  EXPECT_EQ(removeSkin(), Change::Kind::None);
  EXPECT_EQ(page.errors, "ogre.mdl has only one skin, and the game needs one.\n");
  page.drop({{"bad.tga", withoutLast(kRed, 9)}});
  EXPECT_EQ(skinsOf(page.model()), "2");
  undo(page);
  EXPECT_EQ(skinsOf(page.model()), "79 2");
  undo(page);
  EXPECT_EQ(skinsOf(page.model()), "1 2");
  EXPECT_FALSE(page.workspace.canUndo());
  EXPECT_TRUE(page.workspace.unsaved().empty());
}

TEST(Repaints, AModelThatCannotBeSavedWearsTheImageAndSaysWhy) {
  Page page({{"tris.md2", Md2File().bytes()}});
  page.drop({{"red.tga", kRed}});
  EXPECT_EQ(page.errors, "");
  EXPECT_STREQ(page.workspace.whyNothingToSave()->code, "unsavable");
  undo(page);
  EXPECT_EQ(page.codes(), "missing-skin");

  Page cut({{"cut.mdl", withoutLast(QuakeFile{.frames = framesNamed({"a", "b"})}.bytes(), 3)}});
  cut.drop({{"red.tga", kRed}});
  EXPECT_TRUE(cut.errors.starts_with("cut.mdl cannot be saved, because it is damaged."));
  EXPECT_EQ(skinsOf(cut.model()), "1 true");

  Page glass({{"glass.mdl", QuakeFile{.magic = "RAPO", .version = 50, .flags = 0x1000}.bytes()}});
  glass.drop({{"red.tga", kRed}});
  EXPECT_TRUE(glass.errors.ends_with("The image is on show, and will not be saved.\n"));
  EXPECT_EQ(skinsOf(glass.model()), "1 true");
}

TEST(Repaints, SavingGivesTheModelAndWhatElseHasChanged) {
  const studio::Studio man{.sequences = {{}, {.name = "run", .group = 1}}, .hasTextureFile = true};
  Page page({{"man.mdl", man.bytes()}, {"man01.mdl", man.sequenceFile(1)}});
  page.drop({{"manT.mdl", man.textureFile()}});
  page.drop({{"skin.tga", kRed}});
  EXPECT_EQ(page.workspace.unsaved(), std::vector<std::string>{"man.mdl"});
  const ModelFiles saved = page.workspace.save();
  ASSERT_EQ(saved.size(), 2U);
  EXPECT_EQ(saved[1].name, "manT.mdl");
  EXPECT_TRUE(page.workspace.unsaved().empty());
  EXPECT_EQ((*page.model().materials[0].frames[0].image.palette)[indicesOf(page.model())[0]],
            Rgba::opaque(0xFF0000));
}

TEST(Repaints, EditsStayWithTheirModelAndOutliveANewVersionOfIt) {
  Page page({{"progs/ogre.mdl", kOgre}, {"progs/dog.mdl", kOgre}});
  page.pick("ogre.mdl");
  page.drop({{"red.tga", kRed}});
  page.pick("dog.mdl");
  EXPECT_EQ(skinsOf(page.model()), "1 2");
  EXPECT_EQ(page.workspace.unsaved(), std::vector<std::string>{"ogre.mdl"});
  page.pick("ogre.mdl");
  page.drop({{"progs/ogre.mdl", QuakeFile{.skins = {plainSkin(1), plainSkin(7)}}.bytes()}});
  EXPECT_EQ(skinsOf(page.model()), "79 7");
}

TEST(Repaints, ASavedFileThatTakesTheOriginalsPlaceIsNotEditedTwice) {
  Page page({{"ogre.mdl", QuakeFile{.skins = {plainSkin(1), plainSkin(2), plainSkin(3)}}.bytes()}});
  const auto edit = [&](const Edit& made) {
    page.act([&](Change& change) { change.addEdit(made); });
  };
  page.drop({{"ogre.mdl_2.tga", kRed}});
  edit({.kind = Edit::Kind::RemoveSkin, .slot = SkinSlot{0}});
  const SharedBytes first = page.workspace.save()[0].bytes;
  edit(flagging("+rocket"));
  page.workspace.save();
  page.drop({{"ogre.mdl", File(first.begin(), first.end())}});
  EXPECT_EQ(skinsOf(page.model()), "2 79");
  EXPECT_EQ(page.model().details.flags, 1U);
  EXPECT_EQ(page.workspace.draft().picturesOn(1).size(), 1U) << "Its picture is still followed.";
  EXPECT_FALSE(page.workspace.canUndo());

  edit({.kind = Edit::Kind::RemoveSkin, .slot = SkinSlot{0}});
  page.drop({{"ogre.mdl", QuakeFile{.skins = std::vector(4, plainSkin(5))}.bytes()}});
  EXPECT_EQ(skinsOf(page.model()), "5 5 5 5");
  EXPECT_EQ(page.errors,
            "ogre.mdl now has other skins, so your changes to it were not made again.\n");
}

TEST(Repaints, ACopyOfASkinAndAnotherSkinsImageOutlastARepaint) {
  Page page({{"ogre.mdl", kOgre}});
  page.drop({{"ogre.mdl_0.tga", kRed}});
  page.act(
      [](Change& change) { change.addEdit({.kind = Edit::Kind::AddSkin, .slot = SkinSlot{0}}); });
  page.drop({{"ogre.mdl_1.tga", kRed}, {"ogre.mdl_1_glow.tga", kRed}});
  page.drop({{"ogre.mdl_0.tga", tgaFile(4, 2, 0)}});
  EXPECT_EQ(skinsOf(page.model()), "0 true 79");
  for (int twice = 0; twice < 2; ++twice)
    page.drop({{"ogre.mdl_9.tga", kRed}, {"ogre.mdl_1.tga", kRed}});
  EXPECT_EQ(skinsOf(page.model()), "0 79 79 79");
}

TEST(Repaints, TheViewsGameChoosesThePalette) {
  Page page({{"ogre.mdl", kOgre}});
  page.drop({{"black.tga", tgaFile(4, 2, 0)}});
  EXPECT_EQ(skinsOf(page.model()), "0 2");
  page.game = "hexen2";
  page.act([](Change& change) { change.repeatEdits(); });
  EXPECT_EQ(skinsOf(page.model()), "1 2");
}

TEST(Comparing, TheOriginalIsKeptInAShare) {
  Page page({{"ogre.mdl", kOgre}});
  page.drop({{"red.tga", kRed}});
  compare(page, Comparison::Original);
  EXPECT_EQ(skinsOf(page.shown()->compared->model), "1 2");

  Host shared({shareOf(*page.workspace.shown)});
  ASSERT_EQ(shared.gathered.models.size(), 1U);
  const Opened opened = shared.open(shared.gathered.models);
  EXPECT_EQ(skinsOf((*opened)->model), "79 2");
  EXPECT_EQ(skinsOf((*opened)->compared->model), "1 2");
  EXPECT_TRUE((*opened)->comparesOriginal);

  compare(page, Comparison::None);
  EXPECT_FALSE(page.shown()->compared);
}

TEST(Comparing, APinnedModelStaysWithItsEditsAndKeepsItsOwnFiles) {
  Page page({{"ogre.mdl", kOgre}});
  page.drop({{"red.tga", kRed}});
  compare(page, Comparison::Pinned);
  page.drop({{"a/tris.md2", Md2File().bytes()}, {"a/skin.pcx", PcxFile().bytes()}});
  EXPECT_EQ(skinsOf(page.shown()->compared->model), "79 2");

  compare(page, Comparison::Pinned);
  page.drop({{"a/other.md2", Md2File().bytes()}});
  Host shared({shareOf(*page.workspace.shown)});
  const Opened opened = shared.open(shared.gathered.models);
  EXPECT_TRUE((*opened)->model.materials[0].isMissing());
  EXPECT_EQ((*opened)->compared->model.materials[0].file, "skin.pcx");
}

Viewer sideBySide(const File& own, const File& other, std::string_view fragment) {
  const FileRef second = locateModel(hostFile("b.mdl", other), {}, false);
  return studio::show(*openByUrl({{"a.mdl", own}}, {}, {{Choice::Kind::Compare, second}}),
                      fragment);
}

// The first and the last row of a picture's left or right half that have anything in them.
std::pair<int, int> rowsIn(const Image& picture, uint32_t half) {
  std::pair<int, int> rows(INT32_MAX, -1);
  for (size_t i = 0; i < picture.pixelCount(); ++i) {
    if (i % picture.width * 2 / picture.width != half || picture.colourAt(i).a < 128) continue;
    rows = {std::min<int>(rows.first, i / picture.width), i / picture.width};
  }
  return rows;
}

TEST(Comparing, TwoModelsHaveOneScaleAndStandOnOneLine) {
  const File small = QuakeFile{.offset = {0, 30, -70}}.bytes();
  const File tall = QuakeFile{.scale = {1, 1, 3}}.bytes();
  for (const char* view : {"camera=front&projection=ortho", "camera=front&projection=ortho&fit"}) {
    const Image picture = pictureOf(sideBySide(small, tall, view), nullptr, 601, 300);
    const auto [smallTop, smallFoot] = rowsIn(picture, 0);
    const auto [tallTop, tallFoot] = rowsIn(picture, 1);
    EXPECT_NEAR(smallFoot, tallFoot, 1);
    EXPECT_NEAR(tallFoot - tallTop, 3 * (smallFoot - smallTop), 5);
    EXPECT_GT(tallTop, 0);
    EXPECT_GT(tallFoot - tallTop, 150);
  }
}

TEST(Comparing, BothPlayTheSameClipAtTheSameTime) {
  const File own =
      QuakeFile{.frames = framesNamed({"stand1", "stand2", "run1", "run2", "run3", "run4"})}
          .bytes();
  const File other =
      QuakeFile{.frames = framesNamed({"run1", "run2", "run3", "die1", "die2"})}.bytes();
  Viewer viewer = sideBySide(own, other, "clip=run");
  const auto poseBeside = [&] { return viewer.pane(1, {2, 1}, nullptr).scene.parts[0].poses.from; };
  viewer.advance(0.25);
  EXPECT_EQ(poseBeside(), 2U);
  viewer.advance(0.1);
  EXPECT_EQ(poseBeside(), 0U);
  studio::set(viewer, "frame=3");
  EXPECT_EQ(poseBeside(), 1U);
  EXPECT_EQ(warning(viewer.warnings(), "compared-model"), "");
  viewer.playClip("stand");
  EXPECT_EQ(warning(viewer.warnings(), "compared-model"),
            "b.mdl: There is no clip \"stand\", so it plays \"run\".");

  // Beside a model that stands still, it goes by the clock.
  viewer = sideBySide(QuakeFile().bytes(), other, "");
  EXPECT_TRUE(viewer.isAnimating());
  viewer.advance(0.15);
  EXPECT_EQ(poseBeside(), 1U);
}

TEST(Comparing, ASecondModelThatDoesNotOpenIsOnlyAWarning) {
  const Viewer viewer = sideBySide(kOgre, textFile("not a model at all"), "");
  EXPECT_EQ(viewer.paneCount(), 1U);
  EXPECT_TRUE(warning(viewer.warnings(), "bad-companion").starts_with("b.mdl "));
}

}  // namespace
}  // namespace mdl::test
