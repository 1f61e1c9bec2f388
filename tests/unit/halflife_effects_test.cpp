// Half-Life's muzzle flashes and sounds, and its brightness.
#include "material_fixtures.h"

namespace mdl::test::studio {
namespace {

// It has ten frames a second, and each attachment is at (1, 2, 3).
Studio gunWith(std::vector<Event> events, bool loops = false) {
  return {
      .sequences = {{.name = "shoot", .frames = 6, .loops = loops, .events = std::move(events)}},
      .attachments = 2};
}

// "12.8 at 1 2 3; ": the width and the place of each card.
std::string flashesOf(const Viewer& viewer) {
  const Scene scene = viewer.scene(1);
  std::string all;
  for (size_t i = 1; i < scene.parts.size(); ++i) {
    const glm::mat4& place = scene.parts[i].transform;
    all += join({decimal(glm::length(glm::vec3(place[1])), 1), " at ", words(place[3]), "; "});
  }
  return all;
}

// "0:1 " for each sound and its channel that these steps of time pass.
std::string heard(Viewer viewer, std::initializer_list<double> steps) {
  std::string all;
  viewer.listen([&](const SoundCue& cue) { all += join({cue.sound, ":", cue.channel, " "}); });
  for (const double seconds : steps) viewer.advance(seconds);
  return all;
}

TEST(HalfLifeFlashes, HaveTheOptionsSizeAtTheirAttachmentOnlyWithEffects) {
  EXPECT_EQ(flashesOf(show(gunWith({{0, 5001, "21"}}), "effects")), "12.8 at 1 2 3; ");
  EXPECT_EQ(flashesOf(show(gunWith({{0, 5001, "21"}}))), "");
  EXPECT_EQ(
      flashesOf(show(gunWith({{0, 5011, ""}, {0, 5005, "muzzle.txt"}, {0, 5003}}), "effects")),
      "32 at 1 2 3; 19.2 at 1 2 3; ");
  Studio bare = gunWith({{0, 5021, "10"}});
  const Viewer lacking = show(bare, "effects");
  EXPECT_EQ(flashesOf(lacking) + codesOf(lacking), "missing-attachment");
  bare.attachments = 0;
  EXPECT_EQ(flashesOf(show(bare, "effects")), "6.4 at 0 0 0; ");
}

TEST(HalfLifeFlashes, LastAMomentOrAsLongAsTheirFrameIsHeld) {
  Viewer viewer = show(gunWith({{2, 5001, "10"}, {5, 5001, "20"}}), "effects&clip=shoot");
  std::string widths;
  for (const double seconds : {0.19, 0.03, 0.04, 1.0}) {
    viewer.advance(seconds);
    widths += flashesOf(viewer).substr(0, 3) + "/";
  }
  EXPECT_EQ(widths, "/6.4///");
  EXPECT_EQ(flashesOf(set(viewer, "frame=2.9")), "6.4 at 1 2 3; ");
  EXPECT_EQ(flashesOf(show(gunWith({{5, 5001, "20"}}, true), "effects")), "12.8 at 1 2 3; ");
}

TEST(HalfLifeFlashes, AreAStarOrTheGamesOwnSpriteAndLeaveTheFramingAlone) {
  Studio gun = gunWith({{0, 5001, "15"}});
  gun.bodyGroups = {{{.vertices = {{{0, -9, -7}}, {{0, -9, 13}}, {{0, 13, 13}}}}}};
  gun.textures[0].indices = {kBlue};
  const std::string view = "camera=front&projection=ortho&lighting=flat&pan=0.06,0,0";
  EXPECT_NE(middleOf(show(gun, view + "&effects")), middleOf(show(gun, view)));
  EXPECT_EQ(show(gun, "effects").scene(1).toClip, show(gun).scene(1).toClip);

  const File sprite = SpriteFile{.version = 2, .blend = 1}.bytes();
  const auto own = searched({{"hl/mod/models/v_a.mdl", gun.bytes()},
                             {"hl/valve/sprites/muzzleflash3.spr", sprite},
                             {"hl/valve/sprites/muzzleflash1.spr", sprite}});
  EXPECT_EQ(own->paths(), "hl/mod/models/v_a.mdl hl/valve/sprites/muzzleflash3.spr ");
  EXPECT_TRUE(own->effects->model.materials[0].frames[0].image.isIndexed());
}

TEST(HalfLifeFlashes, SparksFlyAndDie) {
  const Studio gun = gunWith({{0, 5002, "4"}});
  const auto cardsAt = [&](const char* frame) {
    return show(gun, join({"effects&frame=", frame})).scene(1).parts.size() - 1;
  };
  EXPECT_EQ(cardsAt("0.5"), 5);
  EXPECT_EQ(cardsAt("5"), 0);
  EXPECT_EQ(flashesOf(show(gun, "effects&frame=0.9")), flashesOf(show(gun, "effects&frame=0.9")));
  EXPECT_NE(flashesOf(show(gun, "effects&frame=0.9")), flashesOf(show(gun, "effects&frame=0.5")));
}

TEST(HalfLifeSounds, PlayOnceInEachPassAndOnlyIfAskedFor) {
  const std::vector<Event> events{
      {5, 1008, "c.wav"}, {0, 5004, "a.wav"}, {2, 1004, "*A.WAV"}, {1, 5004, "!HG_1"}};
  EXPECT_EQ(heard(show(gunWith(events), "clip=shoot"), {0.3, 0.3}), "");
  EXPECT_EQ(heard(show(gunWith(events), "clip=shoot&sound"), {0, 0.1, 0.15, 0.3, 0.3}),
            "1:0 1:1 0:2 ");
  EXPECT_EQ(heard(show(gunWith(events, true), "sound"), {0.3, 0.3}), "1:0 1:1 0:2 1:0 ");
  EXPECT_EQ(heard(show(gunWith(events, true), "sound"), {10.3, 0.1}), "")
      << "A hidden tab's are dropped.";
  EXPECT_EQ(heard(show(gunWith(events), "sound&frame=2"), {0.3}), "");
}

TEST(HalfLifeSounds, AreFoundUnderSoundOrByNameAndTheRestAreNamed) {
  const File gun =
      gunWith({{0, 5004, "weapons\\A.wav"}, {0, 5004, "../b.wav"}, {0, 5004, "x/c.wav"}, {0, 2010}})
          .bytes();
  const auto found = searched({{"hl/mod/models/v_a.mdl", gun},
                               {"hl/mod/sound/weapons/a.wav", {1}},
                               {"hl/valve/sound/b.wav", {1}},
                               {"hl/mod/sound/y/c.wav", {1}}});
  const auto pathsOf = [](const Document& document) {
    std::string paths;
    for (const Sound& sound : document.sounds) paths += sound.path + ";";
    return paths;
  };
  EXPECT_EQ(pathsOf(*found), "hl/mod/sound/weapons/a.wav;hl/valve/sound/b.wav;;;");
  EXPECT_EQ(found->paths(), "hl/mod/models/v_a.mdl ") << "None is read, or shared unasked.";
  EXPECT_EQ(codesOf(show(found)), "");
  EXPECT_EQ(warning(show(found, "sound").warnings(), "missing-sound"),
            "The sound x/c.wav (and 1 more) was not found.");
  EXPECT_EQ(drop(*found, "C.wav", {1}), "");
  EXPECT_EQ(found->sounds[2].path, "C.wav");
  EXPECT_EQ(drop(*found, "d.wav", {1}), "d.wav is no sound that v_a.mdl plays.");

  const auto linked = *openByUrl({{"site/ns/models/v_a.mdl", gun}});
  EXPECT_TRUE(pathsOf(*linked).starts_with("site/ns/sound/weapons/a.wav;site/ns/sound/b.wav;"));
  EXPECT_EQ(linked->requests.size(), 1);
}

Studio wallOf(Texture texture) {
  return {.bodyGroups = {{{.vertices = {{{0, -5, 5}}, {{0, 5, 5}}, {{0, 5, -5}}, {{0, -5, -5}}},
                           .isFan = true,
                           .coordinates = {{0, 0},
                                           {texture.width, 0},
                                           {texture.width, texture.height},
                                           {0, texture.height}}}}},
          .textures = {std::move(texture)}};
}

TEST(HalfLifeLight, RaisesAPaletteToAPowerUnlessItIsMaskedOrUnlit) {
  // Index 9 is (200, 100, 50), and the flag 4 leaves it at full brightness.
  EXPECT_EQ(middleOf(show(wallOf({.flags = 4, .indices = {9}}), "camera=front")), "210 121 69 255");
  EXPECT_EQ(middleOf(show(wallOf({.flags = 0x44, .indices = {9}}), "camera=front")),
            "200 100 50 255");
  EXPECT_EQ(middleOf(show(wallOf({.indices = {9}}), "camera=front&lighting=flat")),
            "200 100 50 255");
}

TEST(HalfLifeLight, ALargeTextureInASmallPictureIsAveragedUnlessTexelsAreAskedFor) {
  const Studio stripes = wallOf({.width = 512,
                                 .height = 512,
                                 .indices = {kRed, kRed, kRed, kRed, kBlue, kBlue, kBlue, kBlue}});
  const auto spreadOf = [&](std::string_view filter) {
    const Image picture =
        rasterise(show(stripes, join({"camera=front&lighting=flat", filter})).scene(1), 21, 21);
    int most = 0;
    for (size_t x = 7; x < 14; ++x)
      most = std::max(most, std::abs(picture.pixels[4 * (210 + x)] - 128));
    return most;
  };
  EXPECT_LE(spreadOf(""), 1);
  EXPECT_GT(spreadOf("&filter=nearest"), 20);
}

}  // namespace
}  // namespace mdl::test::studio
