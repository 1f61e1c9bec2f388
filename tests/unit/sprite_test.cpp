#include "export/movers.h"
#include "formats/game_rules.h"
#include "material_fixtures.h"

namespace mdl::test {
namespace {

Viewer showSprite(const SpriteFile& file, std::string_view fragment = "") {
  return show(open(file.bytes(), "a.spr"), fragment);
}

// Against a background of pure blue 64.
std::string colourOf(SpriteFile file, const File& texel) {
  file.entries = {{{{texel}}}};
  return middleOf(showSprite(file, "background=%23000040"));
}

uint32_t poseOf(const Viewer& viewer) {
  return viewer.scene(1).parts[0].poses.from;
}

// The left, bottom, right and top edges of a pose's card.
std::string edgesOf(const Model& model, uint32_t pose = 0) {
  const auto& [min, max] = model.poses[pose].bounds;
  return join({decimal(min.y), " ", decimal(min.z), " ", decimal(max.y), " ", decimal(max.z)});
}

TEST(Sprite, EachImageSpansRightwardsFromItsLeftAndDownFromItsTop) {
  const Model model = load(SpriteFile{.entries = {{{{{1}, 4, 8, -1, 8}}}, {}}}.bytes());
  EXPECT_EQ(edgesOf(model, 0), "-1 0 3 8");
  EXPECT_EQ(edgesOf(model, 1), "-1 -1 1 1");
}

TEST(Sprite, OneThatIsOffCentreStaysInThePictureFromEverySide) {
  const SpriteFile far{.version = 2, .entries = {{{{{7}, 8, 8, 500, -300}}}}};
  for (const char* view : {"", "camera=90,0,1", "camera=200,60,1"})
    EXPECT_EQ(middleOf(showSprite(far, view)), "7 248 9 255") << view;
}

TEST(Sprite, ItsImagesAreFramesAndNotSkinsAndAreNeverBlended) {
  Viewer viewer = showSprite({.version = 2, .entries = {{{{{1}}}}, {{{{2}}}}, {{{{3}}}}}});
  EXPECT_EQ(modelOf(viewer).skins.size(), 1);
  EXPECT_EQ(clipsOf(viewer), "frames:0+3");
  set(viewer, "blend=on").advance(0.15);
  EXPECT_EQ(middleOf(viewer), "2 253 9 255");
}

TEST(Sprite, ItsFacingSaysHowItTurns) {
  const auto normalFor = [](int facing) {
    const Scene scene = showSprite({.facing = facing}, "camera=90,30,1").scene(1);
    return rounded(scene.parts[0].transform[0]);
  };
  for (const int upright : {0, 1}) EXPECT_EQ(normalFor(upright), "0 1 0");
  for (const int parallel : {2, 4, 5, 7, 99}) EXPECT_EQ(normalFor(parallel), "0 0.87 0.5");
  EXPECT_EQ(normalFor(3), "1 0 0");
}

TEST(Sprite, AnOrientedOneReadsCorrectlyAtFirstSightAndShowsFromBehind) {
  // Only the top left texel is not a hole.
  const File whole =
      SpriteFile{.version = 2, .facing = 3, .blend = 3, .entries = {{{{{255}}}}}}.bytes();
  const auto document = open(patched(whole, whole.size() - 4, uint8_t{1}));
  const auto quartersOf = [&](const char* view) {
    const Image picture = rasterise(show(document, view).scene(1), 16, 16);
    std::string quarters;
    for (const int at : {6 * 16 + 6, 6 * 16 + 9, 9 * 16 + 6, 9 * 16 + 9})
      quarters += picture.pixels[4 * at + 3] > 128 ? "x" : "-";
    return quarters;
  };
  EXPECT_EQ(quartersOf(""), "x---");
  EXPECT_EQ(quartersOf("camera=back"), "-x--");
}

TEST(Sprite, TheMagicAndTheVersionDecideWhatItIs) {
  const SpriteFile trueColour{.version = 32, .entries = {{{{{1, 2, 3, 4}}}}}};
  EXPECT_STREQ(open(trueColour.bytes(), "a.sp2")->model.details.format, "spr32");
  EXPECT_STREQ(open(sp2File({"a"}), "a.spr")->model.details.format, "sp2");
  EXPECT_EQ(middleOf(opened({{"id1/progs/a.spr", SpriteFile{.version = 2}.bytes()},
                             {"id1/gfx/palette.lmp", File(768, 50)}})),
            "1 254 9 255");
  EXPECT_STREQ(loadError(SpriteFile{.version = 3}.bytes()).code, errors::kUnsupportedVersion);
  EXPECT_STREQ(loadError(patched(sp2File({"a"}), 4, 1)).code, errors::kUnsupportedVersion);
}

TEST(SpriteColours, QuakesAreUnlitAndItsLastIndexIsAHole) {
  const Rgba own = quakePalette()[40];
  EXPECT_EQ(colourOf({}, {40}), join({own.r, " ", own.g, " ", own.b, " 255"}));
  EXPECT_EQ(colourOf({}, {255}), "0 0 64 255");
  EXPECT_EQ(middleOf(opened({{"id1/progs/a.spr", SpriteFile().bytes()},
                             {"id1/gfx/palette.lmp", File(768, 90)}})),
            "90 90 90 255");
}

TEST(SpriteColours, Spr32IsRedGreenBlueAndAlpha) {
  EXPECT_EQ(colourOf({.version = 32}, {200, 100, 10, 255}), "200 100 10 255");
  EXPECT_EQ(colourOf({.version = 32}, {250, 0, 64, 51}), "50 0 64 255");
}

TEST(SpriteColours, HalfLifesFollowItsBlend) {
  EXPECT_EQ(colourOf({.version = 2, .blend = 0}, {255}), "255 0 9 255");
  EXPECT_EQ(colourOf({.version = 2, .blend = 1}, {100}), "100 155 73 255");
  EXPECT_EQ(colourOf({.version = 2, .blend = 3}, {100}), "100 155 9 255");
  EXPECT_EQ(colourOf({.version = 2, .blend = 3}, {255}), "0 0 64 255");
  EXPECT_EQ(showSprite({.version = 2, .blend = 1}).scene(1).background().a, 255);
}

TEST(SpriteColours, AnIndexIsTheAlphaOfTheLastColour) {
  EXPECT_EQ(colourOf({.version = 2, .blend = 2}, {51}), "51 0 53 255");
  EXPECT_EQ(colourOf({.version = 2, .blend = 2}, {255}), "255 0 9 255");
}

TEST(SpriteGroups, AreClipsAndSoIsEachRunBetweenThem) {
  const Viewer viewer = showSprite({.entries = {{}, {}, spriteGroup({1, 2, 3}), {}}});
  const std::vector<Clip>& clips = viewer.clips().clips;
  ASSERT_EQ(clips.size(), 3);
  EXPECT_TRUE(clipsOf(viewer).starts_with("frames:0+2 group:2+3 "));
  EXPECT_EQ(clips[2].first, 5);
}

TEST(SpriteGroups, MoveWhetherTheirTimesAreEndsOrDurations) {
  Viewer ends = showSprite({.entries = {spriteGroup({0.5, 0.6, 0.7})}});
  Viewer durations = showSprite({.entries = {spriteGroup({0.25, 0.25, 0.25})}});
  ends.advance(0.55);
  durations.advance(0.55);
  EXPECT_EQ(poseOf(ends), 1);
  EXPECT_EQ(poseOf(durations), 2);
}

TEST(SpriteGroups, EightDirectionsGoByTheCameraAndNotByTime) {
  Viewer viewer = showSprite({.entries = {spriteGroup(std::vector<double>(8, 0.1), true)}});
  // From the left, it faces the left of the screen.
  for (const auto& [yaw, side] : {std::pair(0, 0), {20, 0}, {25, 1}, {90, 2}, {180, 4}, {-90, 6}}) {
    set(viewer, join({"camera=", yaw, ",10,1"})).advance(0.03);
    EXPECT_EQ(poseOf(viewer), side) << yaw;
  }
}

TEST(Sprite, IsExportedAsACardForEachImageThatShowsInItsOwnPose) {
  const Viewer viewer = showSprite({.entries = {{}, {}}});
  const Scene scene = viewer.scene(1);
  const std::vector<Mover> cards = moversOf(scene, scene.parts[0], 0, 2);
  ASSERT_EQ(cards.size(), 2);
  EXPECT_EQ(cards[1].image, 1);
  EXPECT_EQ(cards[1].places[9], 0);
  EXPECT_EQ(cards[1].places[19], 1);
}

TEST(SpriteImages, ReplaceAnEntryOrAMemberOfAGroupAndKeepItsSize) {
  const NamedFiles files{{"p/a.spr", SpriteFile{.entries = {{}, spriteGroup({1, 2})}}.bytes()},
                         {"p/a.spr_0.tga", tgaFile(8, 8, 10)},
                         {"p/a.spr_1_1.tga", alphaTgaFile(100)},
                         {"p/a.spr_2.tga", tgaFile(4, 4)}};
  const auto widthsOf = [](const std::shared_ptr<OpenDocument>& document) {
    std::string widths;
    for (const SkinFrame& frame : document->model.materials[0].frames)
      widths += decimal(frame.image.width);
    return widths;
  };
  const auto document = searched(files);
  EXPECT_EQ(widthsOf(document), "821");
  EXPECT_EQ(widthsOf(searched(files, true)), "222");
  EXPECT_EQ(edgesOf(document->model), "-1 -1 1 1");
  EXPECT_EQ(middleOf(show(document, "frame=0")), "10 0 0 255");
  EXPECT_TRUE(middleOf(show(document, "frame=2")).ends_with(" 100"));
}

TEST(SpriteImages, ADroppedOneHasToNameItsFrameWhereThereAreSeveral) {
  const auto document = open(SpriteFile{.entries = {{}, spriteGroup({1})}}.bytes(), "a.spr");
  EXPECT_EQ(guessesOf(*document), "\na.spr_0.tga a.spr_0.png\n");
  EXPECT_TRUE(contains(drop(*document, "b.tga", tgaFile(1, 1)), "such as a.spr_0.tga"));
  EXPECT_TRUE(contains(drop(*document, "a.skin", textFile("a,b")), "only images"));
  const File bytes = tgaFile(1, 1);
  ASSERT_TRUE(document->take("b.tga", bytes, Choice::Kind::Texture));
  EXPECT_EQ(guessesOf(*document), "\na.spr_1_0.tga a.spr_1_0.png\n");
  EXPECT_EQ(middleOf(show(dropped({{"a.spr", SpriteFile().bytes()}, {"b.tga", bytes}}))),
            "200 0 0 255");
}

TEST(Quake2Sprite, CountsItsOriginFromTheBottomAndIgnoresSpareBytes) {
  const Viewer viewer = opened({{"s/a.sp2", Writer().bytes(sp2File({"s/b.pcx"})).zeros(80)},
                                {"s/b.pcx", PcxFile().bytes()}});
  EXPECT_EQ(edgesOf(modelOf(viewer)), "-2 -1 6 5");
  EXPECT_EQ(codesOf(viewer), "");
  EXPECT_EQ(middleOf(viewer), "7 248 9 255");
}

TEST(Quake2Sprite, FindsEachFramesImageAndNamesOneThatIsMissing) {
  const File sprite = sp2File({"sprites/b.pcx", "x/c.pcx", "sprites/b.pcx", "sprites/d.pcx"});
  Viewer viewer = opened({{"q2/sprites/a.sp2", sprite},
                          {"q2/sprites/b.tga", tgaFile(1, 1)},
                          {"q2/sprites/c.pcx", PcxFile{.runs = {0xC8, 255}}.bytes()}});
  EXPECT_EQ(middleOf(set(viewer, "frame=2")), "200 0 0 255");
  EXPECT_EQ(middleOf(set(viewer, "frame=1")), "0 0 0 0");
  EXPECT_TRUE(contains(warning(viewer.warnings(), "missing-skin"), "sprites/d.pcx"));
  EXPECT_TRUE(guessesOf(static_cast<const OpenDocument&>(*viewer.original()))
                  .starts_with("\nq2/sprites/d.pcx "));
  EXPECT_EQ(codesOf(show(open(sprite))), "missing-skin");
}

TEST(SpriteImages, AHoleStaysOneBesideAnImageWithAlpha) {
  const NamedFiles images{{"b.pcx", PcxFile{.runs = {0xC8, 255}}.bytes()},
                          {"a.spr_1.tga", alphaTgaFile(100)}};
  const File quake2 = sp2File({"b.pcx", "c.tga"});
  const File halfLife = SpriteFile{.version = 2, .blend = 3, .entries = {{{{{255}}}}, {}}}.bytes();
  for (const NamedFiles& files : {NamedFiles{{"a.spr", quake2}, images[0], images[1]},
                                  NamedFiles{{"a.spr", quake2}, images[1], images[0]},
                                  NamedFiles{{"a.spr", halfLife}, images[1]}})
    EXPECT_EQ(middleOf(show(dropped(files), "frame=0")), "0 0 0 0");
}

TEST(Sprite, OneThatIsAllHolesOrHasNoSizeSaysThatItIsEmpty) {
  for (const SpriteImage& image : {SpriteImage{{255}}, SpriteImage{{}, 0, 0}})
    EXPECT_EQ(warning(showSprite({.entries = {{{image}}}}).warnings(), "invisible"),
              "This sprite draws nothing: it is empty.");
  EXPECT_EQ(codesOf(showSprite({.entries = {{{{{255}}}}, {}}})), "");
}

TEST(Sprite, ASizeIsCheckedEvenWhereTheOtherIsZero) {
  EXPECT_STREQ(loadError(SpriteFile{.entries = {{{{{}, 0, -5}}}}}.bytes()).code, errors::kInvalid);
  EXPECT_STREQ(loadError(SpriteFile{.entries = {{{{{}, 9000, 0}}}}}.bytes()).code,
               errors::kTooLarge);
}

TEST(Sprite, OneFromAPreviewOfHalfLifeIsToldFromOneThatIsCut) {
  File early = SpriteFile{.version = 2}.bytes();
  EXPECT_STREQ(loadError(withoutLast(early, 1)).code, errors::kTruncated);
  early.erase(early.begin() + 12, early.begin() + 16);
  EXPECT_STREQ(loadError(early).code, errors::kUnsupportedFormat);
}

TEST(SpriteChecks, EachEngineHasItsOwnLimits) {
  const auto findings = [](const SpriteFile& file) { return findingsOn(open(file.bytes())); };
  EXPECT_EQ(findings({.entries = {spriteGroup({0.1, 0.2})}}), "");
  EXPECT_EQ(findings({.entries = {spriteGroup({0.1, 0.1})}}), "group-times; ");
  EXPECT_EQ(findings({.entries = {spriteGroup({0.005, 0.2})}}), "darkplaces: Group times; ");
  EXPECT_TRUE(contains(findings({.entries = {spriteGroup({0, 1})}}), "quakespasm: Group times; "));
  EXPECT_EQ(findings({.version = 2, .colours = 16}), "darkplaces: Colours; ");
  EXPECT_EQ(findingsOn(open(sp2File(numbered("a", 33)))), "quake2: Frames; ");
}

}  // namespace
}  // namespace mdl::test
