// How a model looks to someone who has not said how to show it.
#include "material_fixtures.h"

namespace mdl::test::studio {
namespace {

// Each side of a box as a body group of its own, less the one that faces `without`.
std::vector<std::vector<Submodel>> box(glm::vec3 middle, glm::vec3 half, glm::vec3 without = {}) {
  std::vector<std::vector<Submodel>> sides;
  for (int k = 0; k < 6; ++k) {
    glm::mat3 axes(0);
    for (int i = 0; i < 3; ++i) axes[i][(k + i) % 3] = k < 3 || i == 2 ? 1 : -1;
    if (axes[0] == without) continue;
    Submodel side{.vertices = {}, .isFan = true};
    for (const glm::vec3 corner : {glm::vec3(1, -1, 1), {1, 1, 1}, {1, 1, -1}, {1, -1, -1}})
      side.vertices.push_back({middle + axes * corner * half});
    sides.push_back({side});
  }
  return sides;
}

// The share of a picture that is painted, by alpha.
float coverageOf(const Scene& scene, const Guides& guides = {}, uint32_t width = 32) {
  const Image picture = rasterise(scene, width, 32, guides);
  float sum = 0;
  for (size_t i = 3; i < picture.pixels.size(); i += 4)
    sum += static_cast<float>(picture.pixels[i]);
  return sum / 255 / static_cast<float>(picture.pixelCount());
}

float stillCoverage(const Viewer& viewer) {
  return coverageOf(viewer.stillScene(1));
}

TEST(FirstSight, AWeaponThatLiesFlatShowsItsBroadSide) {
  for (const auto& [name, half] : {std::pair("w_gun.mdl", glm::vec3(20, 5, 1.5)),
                                   {"p_gun.mdl", glm::vec3(20, 1.5, 5)},
                                   {"p_gun.mdl", glm::vec3(5, 1.5, 20)},
                                   {"gun.mdl", glm::vec3(5, 20, 1.5)}}) {
    const auto gun = documentOf({.bodyGroups = box({}, half)}, name);
    float best = 0;
    for (const char* camera : {"front", "left", "top", "45,90", "35,60", "60,30"})
      best = std::max(best, stillCoverage(show(gun, join({"fit&camera=", camera}))));
    EXPECT_GT(stillCoverage(show(gun)), 0.7F * best) << name << words(half);
  }
  EXPECT_EQ(show({.bodyGroups = box({}, {8, 12, 30})}).orbit(), (Orbit{35, 12}));
}

TEST(FirstSight, LeavingFirstPersonStartsOnTheSideThatHasFaces) {
  for (const float side : {1.0F, -1.0F}) {
    Studio gun{.bodyGroups = box({20, -6 * side, -6}, {10, 1, 2}, {0, -side, 0})};
    for (const auto& arm : box({12, 0, -12}, {12, 3, 3})) gun.bodyGroups.push_back(arm);
    EXPECT_EQ(show(documentOf(gun, "v_gun.mdl")).orbit().yaw, 112 * side);
  }
}

TEST(FirstSight, AWeaponFillsANarrowPictureAndOneThatIsToFit) {
  const auto gun = documentOf({.bodyGroups = box({16, -7, -7}, {6, 1.5, 2})}, "v_gun.mdl");
  Viewer viewer = show(gun);
  const Viewer asInTheGame = show(gun, "projection=first-person");
  EXPECT_EQ(viewer.scene(1.5F).toClip, asInTheGame.scene(1.5F).toClip);
  EXPECT_GT(coverageOf(viewer.scene(0.5F), {}, 16),
            3 * coverageOf(asInTheGame.scene(0.5F), {}, 16));
  viewer.closeInOnWeapon();
  EXPECT_GT(coverageOf(viewer.scene(2), {}, 64), 3 * coverageOf(asInTheGame.scene(2), {}, 64));
  EXPECT_EQ(viewer.scene(1).toClip, viewer.stillScene(1).toClip);
}

TEST(FirstSight, AHairThatIsJoinedToTheBodyDoesNotSetTheCamera) {
  Studio guard{.bodyGroups = box({}, {8, 8, 16})};
  const float control = stillCoverage(show(guard));
  guard.bodyGroups.push_back({{.vertices = {{{8, 8, 16}}, {{8, 8, 2000}}, {{8, 8.2, 16}}}}});
  EXPECT_GT(stillCoverage(show(guard)), 0.95F * control);
  // By itself, the hair is all that there is to frame.
  EXPECT_GT(show({.bodyGroups = {guard.bodyGroups.back()}}).camera(1).framing.radius, 900);
}

TEST(FirstSight, ABoneThatIsThrownFarAwayDoesNotSetTheCamera) {
  Studio guard{.bones = {{"body"}, {"eyes"}}, .bodyGroups = box({}, {8, 8, 16})};
  const float control = stillCoverage(show(guard));
  // One face goes with the bone, and another is stretched between that and the body.
  guard.bodyGroups.push_back({{.vertices = {{{0, 0, 0}, 1}, {{0, 0, 2}, 1}, {{0, 2, 0}, 1}}}});
  guard.bodyGroups.push_back({{.vertices = {{{0, 0, 0}, 0}, {{0, 0, 2}, 0}, {{0, 2, 0}, 1}}}});
  for (const float distance : {1e4F, 1e5F, 9e5F}) {
    guard.bones[1].position = {-distance, 0, 0};
    EXPECT_GT(stillCoverage(show(guard)), 0.95F * control) << distance;
  }
}

TEST(FirstSight, AModelOpensOnItsCalmestClip) {
  const auto openingOf = [](const std::vector<std::string>& frames) {
    return viewing({.frames = framesNamed(frames)}).clip().name;
  };
  EXPECT_EQ(openingOf({"skdeth1", "skdeth2", "skrun1", "skrun2", "skwait1", "skwait2"}), "skwait");
  EXPECT_EQ(openingOf({"death1", "death2", "soldier1", "soldier2"}), "soldier");
  EXPECT_EQ(openingOf({"die1", "die2", "stand1"}), "stand");
  EXPECT_EQ(openingOf({"stand1", "fly1", "fly2"}), "fly");
  EXPECT_EQ(show({.sequences = {{"die_back"}, {"run"}, {"skwait"}}}).clip().name, "skwait");
}

TEST(FirstSight, APictureHasItsGuidesAndTheTagsOfAFileThatHasNothingElse) {
  const auto withGuides = [](const Viewer& viewer) {
    const Scene scene = viewer.stillScene(1);
    return coverageOf(scene, buildGuides(scene, viewer.camera(1).framing)) - coverageOf(scene);
  };
  EXPECT_GT(withGuides(opened({{"hand.md3", Md3File{1, {{"tag_weapon"}}, {}}.bytes()}})), 0.03F);
  EXPECT_EQ(withGuides(show(Studio())), 0);
  for (const char* view :
       {"guides=grid", "guides=bounds&mirror", "guides=backfaces&camera=back&mirror"})
    EXPECT_GT(withGuides(show(Studio(), view)), 0.01F) << view;
}

// A square whose skin of 256 × 256 is clear but for some texels.
Viewer cardWith(bool (*isPainted)(int x, int y)) {
  constexpr int kSide = 256;
  File skin = Writer().u8({0, 0, 2}).zeros(9).u16({kSide, kSide}).u8({32, 8});
  for (int i = 0; i < kSide * kSide; ++i)
    skin.insert(skin.end(),
                {0, 200, 0, isPainted(i % kSide, i / kSide) ? uint8_t{255} : uint8_t{0}});
  Submodel front = box({}, {0, 5, 5})[0][0];
  front.coordinates = {{0, 0}, {4, 0}, {4, 2}, {0, 2}};
  const auto card = documentOf({.bodyGroups = {{front}}});
  EXPECT_TRUE(card->take("skin.tga", skin));
  return show(card);
}

TEST(FirstSight, ThinStalksStayVisibleAndAMaskIsStillWarnedOf) {
  const Viewer stalks = cardWith([](int x, int /*y*/) { return x % 32 == 0; });
  const Viewer solid = cardWith([](int /*x*/, int /*y*/) { return true; });
  EXPECT_EQ(codesOf(stalks), "");
  EXPECT_GT(stillCoverage(stalks), stillCoverage(solid) / 8) << "They are a 32nd of the skin.";
  EXPECT_EQ(codesOf(cardWith([](int x, int y) { return x < 64 && y < 64; })), "faint-skin");
}

TEST(FirstSight, AModelThatDrawsNothingIsKnownToHaveNoShadow) {
  EXPECT_TRUE(viewing({.scale = glm::vec3(0)}).isInvisible());
  EXPECT_FALSE(viewing({}).isInvisible());
}

}  // namespace
}  // namespace mdl::test::studio
