#include "export/geometry.h"
#include "inspect/guides.h"
#include "inspect/picking.h"
#include "inspect/skin_images.h"
#include "studio_fixtures.h"
#include "view/hues.h"

namespace mdl::test::studio {
namespace {

constexpr std::string_view kPlain = "camera=front&projection=ortho&filter=nearest&lighting=flat&";

// A square that faces +X at `x`. Seen from there, a texture of 4 × 2 covers it, upright.
Submodel square(float x = 0, int slot = 0) {
  return {.vertices = {{{x, -5, 5}}, {{x, 5, 5}}, {{x, 5, -5}}, {{x, -5, -5}}},
          .slot = slot,
          .isFan = true,
          .coordinates = {{0, 0}, {4, 0}, {4, 2}, {0, 2}}};
}

Studio painted(Texture texture) {
  return {.bodyGroups = {{square()}}, .textures = {std::move(texture)}};
}

// "255 0 0 255", at a pixel of 20 × 20. The square spans about 4 to 16.
std::string colourAt(const Studio& studio, std::string_view fragment, int x = 10, int y = 10) {
  const Viewer viewer = show(studio, join({kPlain, fragment}));
  const Image picture = rasterise(viewer.scene(1), 20, 20);
  const uint8_t* at = &picture.pixels[4 * (20 * y + x)];
  return join({at[0], " ", at[1], " ", at[2], " ", at[3]});
}

const Texture kQuarters{.indices = {kRed, kRed, kGreen, kGreen, kBlue, kBlue, kWhite, kWhite}};

TEST(HalfLifeMeshes, FaceForwardWithTFromTheTopAndClockwiseFronts) {
  EXPECT_EQ(colourAt(painted(kQuarters), "", 7, 7), "255 0 0 255");
  EXPECT_EQ(colourAt(painted(kQuarters), "", 13, 7), "0 255 0 255");
  EXPECT_EQ(colourAt(painted(kQuarters), "", 7, 13), "0 0 255 255");
  EXPECT_EQ(colourAt(painted(kQuarters), "camera=back"), "0 0 0 0");

  Studio strip{.bodyGroups = {{square()}}};
  strip.bodyGroups[0][0].isFan = false;
  std::swap(strip.bodyGroups[0][0].vertices[2], strip.bodyGroups[0][0].vertices[3]);
  EXPECT_EQ(colourAt(strip, "", 7, 7), "255 255 255 255");
  EXPECT_EQ(colourAt(strip, "", 13, 13), "255 255 255 255");
}

TEST(HalfLifeMeshes, AMirrorSwapsSidesAndKeepsFronts) {
  EXPECT_EQ(colourAt(painted(kQuarters), "mirror", 7, 7), "0 255 0 255");
  EXPECT_TRUE(pickOnModel(show(painted({}), join({kPlain, "mirror"})).scene(1), {0.1F, 0}));
}

TEST(HalfLifeMeshes, NormalsOfNoLengthAreTheFaces) {
  const auto document = documentOf({.bodyGroups = {{{.normal = {0, 0, 0}}}}});
  EXPECT_EQ(words(Posed(document->model, {}).normal(0)), "1 0 0");
}

TEST(HalfLifeBodies, EachPartShowsOneSubmodel) {
  const Submodel blank{.vertices = {}};
  const Studio studio{.bodyGroups = {{Submodel()},
                                     {square(), Submodel(), blank, blank},
                                     {blank, square(), Submodel()}}};
  for (const auto& [body, triangles] : {std::pair(0, 3), {1, 2}, {6, 3}, {8, 4}, {12, 3}}) {
    const Viewer viewer = show(studio, join({"body=", body}));
    size_t shown = 0;
    for (const Mesh* mesh : shownMeshes(viewer.scene(1).parts[0]))
      shown += mesh->indices.size() / 3;
    EXPECT_EQ(shown, triangles) << body;
    EXPECT_EQ(viewer.document()->model.trianglesIn(body), triangles);
  }
}

TEST(HalfLifeBodies, ItOpensOnTheFirstWithTrianglesAndSaysWhenOneHasNone) {
  const Studio gibs{.bodyGroups = {{{.vertices = {}}, {.vertices = {}}, Submodel()}}};
  EXPECT_EQ(show(gibs).inputs().body, 2);
  EXPECT_EQ(codesOf(show(gibs)), "");
  EXPECT_EQ(codesOf(show(gibs, "body=0")), "invisible");
}

TEST(HalfLifeBodies, AModelOfNothingIsValidAndSaysSo) {
  for (const int sequences : {0, 1}) {
    const Viewer viewer = show(Studio{{}, std::vector<Sequence>(sequences), {}, {}, {}});
    ASSERT_EQ(codesOf(viewer), "invisible");
    EXPECT_TRUE(contains(viewer.warnings()[0].message, "it is empty"));
    EXPECT_EQ(rasterise(viewer.stillScene(1), 1, 1).pixels, File(4));
  }
}

TEST(HalfLifeSkins, AFamilyIsARowAndItsTextureGivesTheSize) {
  const Studio studio{
      .bodyGroups = {{square(0, 1)}},
      .textures = {{},
                   {.indices = {kRed}},
                   {.width = 8,
                    .indices = {kGreen, kGreen, kGreen, kGreen, kBlue, kBlue, kBlue, kBlue}}},
      .families = {{0, 1}, {0, 2}}};
  EXPECT_EQ(colourAt(studio, ""), "255 0 0 255");
  EXPECT_EQ(colourAt(studio, "skin=1", 14), "0 255 0 255");
  EXPECT_EQ(colourAt(studio, "skin=2"), "255 0 0 255");
  EXPECT_EQ(useOf(documentOf(studio)->model, 0, 2).skin, 1);
}

TEST(HalfLifeSkins, HalfFloatsAreCoordinatesThemselves) {
  Studio studio = painted(kQuarters);
  studio.textures[0].flags = 0x80000000;
  studio.bodyGroups[0][0].coordinates.assign(4, {0x3A00, 0xBA00});  // 0.75 and -0.75
  EXPECT_EQ(colourAt(studio, "", 7, 13), "0 255 0 255");
}

TEST(HalfLifeSkins, Index255IsAHoleOnlyWithTheFlagAndLendsNoColour) {
  EXPECT_EQ(colourAt(painted({.name = "{a.bmp", .indices = {255}}), ""), "200 100 50 255");
  const Studio masked = painted({.flags = 0x60, .indices = {kBlue, kBlue, 255, 255}});
  EXPECT_EQ(colourAt(masked, "", 13), "0 0 0 0");
  EXPECT_EQ(colourAt(masked, "filter=linear", 9), "0 0 255 255");
  EXPECT_EQ(colourAt(masked, "alpha=off", 13), "200 100 50 255");
}

TEST(HalfLifeSkins, AdditiveIsDrawnLastAndMayBeChromeToo) {
  for (const uint32_t flags : {0x20, 0x22}) {
    Studio studio{.bodyGroups = {{square(1, 0)}, {square(0, 1)}},
                  .textures = {{"a", flags, 64, 64, {kRed}}, {.indices = {kBlue}}},
                  .families = {{0, 1}}};
    EXPECT_EQ(colourAt(studio, ""), "255 0 255 255");
    studio.bodyGroups[0][0] = square(-1, 0);
    EXPECT_EQ(colourAt(studio, ""), "0 0 255 255");
  }
}

TEST(HalfLifeSkins, ChromeIsABallThatStaysUprightToTheCamera) {
  Studio studio = painted(kQuarters);
  studio.textures[0].flags = 0x2;
  studio.bodyGroups[0][0].normal = {1, 0.3, 0.3};  // to the camera's right, and up
  EXPECT_EQ(colourAt(studio, "", 7, 13), "0 255 0 255");
  EXPECT_EQ(colourAt(studio, "camera=40,0&projection=perspective"), "255 0 0 255");
  EXPECT_EQ(colourAt(studio, "camera=0,40"), "255 255 255 255");
  EXPECT_EQ(codesOf(show(studio)), "chrome-size");
}

TEST(HalfLifeLight, FollowsTheTableAndTheFlags) {
  const std::tuple<uint32_t, const char*, const char*> cases[] = {
      {0, "&light=0,0", "224 "},    {0, "&light=60,0", "224 "}, {0, "", "160 "},
      {0, "&light=120,0", "96 "},   {0, "&light=180,0", "32 "}, {0x1, "&light=180,0", "186 "},
      {0x4, "&light=180,0", "255 "}};
  for (const auto& [flags, light, level] : cases)
    EXPECT_TRUE(
        colourAt(painted({.flags = flags}), join({"lighting=quake", light})).starts_with(level))
        << flags << light;
}

TEST(HalfLifeHues, KeepTheBrightestAndDarkestChannel) {
  const std::pair<int, Rgba> cases[] = {{0, {200, 50, 50}},   {30, {200, 131, 50}},
                                        {85, {50, 200, 50}},  {140, {50, 131, 200}},
                                        {240, {200, 50, 82}}, {255, {200, 50, 50}}};
  for (const auto& [hue, colour] : cases) EXPECT_EQ(withHue({200, 100, 50}, hue), colour) << hue;
  EXPECT_EQ(withHue({90, 90, 90}, 99), (Rgba{90, 90, 90}));
}

TEST(HalfLifeHues, ANameSaysWhichIndicesTakeThem) {
  const std::string top = "50 200 50 255";
  const std::string bottom = "50 50 200 255";
  const std::string own = "200 100 50 255";
  const std::tuple<const char*, uint8_t, std::string> cases[] = {
      {"dm_BASE.bmp", 159, own},
      {"DM_Base.bmp", 160, top},
      {"DM_Base.bmp", 223, bottom},
      {"DM_Base.bmp", 224, own},
      {"Remap1_010_020_030.bmp", 20, top},
      {"Remap1_010_020_030.bmp", 21, bottom},
      {"RemapC_010_020.bmp", 21, own},
      {"RemapC_010_020.bmp", 10, top},
      {"Remap1_000_255_000.bmp", 255, top},
      {"Remap1_000_-01_099.bmp", 9, bottom},
      {"Remap1_000_999_999.bmp", 255, top},
      {"Remap1_200_100_050.bmp", 150, own},
      {"Remap1_abc_def_ghi.bmp", 9, own},
      {"Remap1.bmp", 9, own}};
  for (const auto& [name, index, colour] : cases)
    EXPECT_EQ(colourAt(painted({.name = name, .indices = {index}}), "topcolor=85&bottomcolor=170"),
              colour)
        << name << int{index};
  EXPECT_EQ(colourAt(painted({.name = "DM_Base.bmp", .indices = {160}}), ""), own);
}

TEST(HalfLifeHues, AnEightBitBmpKeepsThemAndTrueColoursLeaveNoneToOffer) {
  const auto document = documentOf(painted({.name = "Remap1_010_020_030.bmp"}));
  ASSERT_TRUE(document->take("Remap1_010_020_030.bmp", bmpFile(3, {15, 15, 15, 9, 9, 9})));
  const Viewer viewer = show(document, "topcolor=85");
  const Scene scene = viewer.scene(1);
  const Image colours = skinColours(surfaceAtFrame(scene, scene.parts[0], 0, 0), viewer.state());
  EXPECT_EQ(words({colours.pixels[0], colours.pixels[1], colours.pixels[2]}), "15 200 15");
  EXPECT_EQ(words({colours.pixels[12], colours.pixels[13], colours.pixels[14]}), "200 100 9");

  ASSERT_TRUE(document->take("Remap1_010_020_030.tga", tgaFile(4, 2)));
  EXPECT_TRUE(document->model.materials[0].top.empty());

  const auto quake2 = open(Md2File().bytes(), "a.md2");
  ASSERT_TRUE(quake2->take("skin.bmp", bmpFile(1, {7})));
  EXPECT_EQ(quake2->model.coverOf(0).frames[0].image.pixels, (SharedBytes{200, 100, 7, 255}));
}

TEST(HalfLifeHues, TheTextureViewHasThemToo) {
  const Viewer viewer = show(painted({.name = "DM_Base.bmp", .indices = {160}}), "topcolor=85");
  const Scene scene = viewer.scene(1);
  const Surface surface = surfaceAtFrame(scene, scene.parts[0], 0, 0);
  EXPECT_EQ(skinColours(surface, viewer.state()).pixels[1], 200);
  EXPECT_EQ(kindOfIndex(surface, 160), TexelKind::Top);
}

TEST(HalfLifeViewModels, OpenInFirstPersonUnlessACameraIsNamedOrNothingWouldShow) {
  const Studio ahead{.bodyGroups = {{square(20)}}};
  EXPECT_EQ(show(documentOf(ahead, "V_gun.mdl")).projection(), Projection::FirstPerson);
  EXPECT_EQ(show(documentOf(ahead, "v_gun.mdl"), "camera=front").projection(),
            Projection::Perspective);
  EXPECT_EQ(show(documentOf(ahead, "v_gun.mdl"), "spin").projection(), Projection::Perspective);
  EXPECT_EQ(show(documentOf(ahead, "w_gun.mdl")).projection(), Projection::Perspective);
  EXPECT_EQ(show(documentOf({.bodyGroups = {{square(-20)}}}, "v_gun.mdl")).projection(),
            Projection::Perspective);
}

TEST(HalfLifeViewModels, TheEyeIsOneUnitUpAndTheFieldOfViewIsAcrossFourByThree) {
  const auto seen = [](std::string_view fragment) {
    const Viewer viewer = show(documentOf({.bodyGroups = {{square(20)}}}, "v_gun.mdl"), fragment);
    const glm::vec4 clip = viewer.scene(4.0F / 3).toClip * glm::vec4(20, -10, 1, 1);
    return words({glm::vec2(clip) / clip.w, 0});
  };
  EXPECT_EQ(seen(""), "0.5 0 0");
  EXPECT_EQ(seen("mirror"), "-0.5 0 0");
  EXPECT_EQ(seen("fov=60"), "0.866 0 0");
}

TEST(HalfLifeGuides, HitboxesAndAttachmentsMoveWithTheirBone) {
  const Studio studio{
      .sequences = {{.tracks = {{0, kYaw, runOf({90})}}}}, .hitboxes = 1, .attachments = 1};
  const auto boxOf = [&](std::string_view guide) {
    const Viewer viewer = show(studio, guide);
    Bounds box;
    for (const GuideVertex& each : buildGuides(viewer.scene(1), {.radius = 0}, {}).linesOnTop)
      box.add(each.position);
    return join({words(box.min), " to ", words(box.max)});
  };
  EXPECT_EQ(boxOf("guides=hitboxes"), "-1 0 0 to 0 1 1");
  EXPECT_EQ(boxOf("guides=attachments"), "-2 0 0 to 0 1 3");
}

}  // namespace
}  // namespace mdl::test::studio
