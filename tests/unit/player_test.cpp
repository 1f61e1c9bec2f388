#include "export/movers.h"
#include "material_fixtures.h"

namespace mdl::test {
namespace {

// Each part's first vertex is at its origin, moved along X by the number of its frame.
constexpr uint32_t kLegs = 0;
constexpr uint32_t kTorso = 3;
constexpr uint32_t kHead = 6;

TEST(Player, PartsHangOnEachOthersTagsAndHeOpensStanding) {
  Player player;
  player.head.frames = 30;
  player.torso.tags.push_back({"tag_torso", {9, 9, 9}});
  const Viewer viewer = opened(player.files());
  EXPECT_EQ(viewer.clip().name, "TORSO_STAND");
  EXPECT_EQ(viewer.legs()->name, "LEGS_IDLE");
  EXPECT_EQ(placeOf(viewer, kTorso), "22 0 20");
  EXPECT_EQ(placeOf(viewer, kHead), "0 0 40");
}

TEST(Player, TheLegsFramesLeaveOutTheTorsos) {
  const Player player{
      .legs = legsMd3(120),
      .table = animationCfg({{6, "90 1 0 9"}, {13, "153 1 0 9"}, {15, "173 2 2 9"}})};
  EXPECT_EQ(placeOf(opened(player.files(), "clip=LEGS_RUN"), kLegs), "110 0 0");
  EXPECT_EQ(placeOf(opened(player.files(), "clip=BOTH_DEATH2"), kLegs), "4 0 0");
}

TEST(Player, ATagsAxesAreColumnsAndLoseTheirLength) {
  Player player;
  player.legs.tags[0].axes = {{0, 8, 0}, {0, 0, 0.5}, {30, 0, 0}};
  const Viewer viewer = opened(player.files(), "clip=BOTH_DEAD1");
  EXPECT_EQ(placeOf(viewer, kTorso), "0 2 20");
  EXPECT_EQ(placeOf(viewer, kTorso + 2), "0 2 30");
  EXPECT_EQ(placeOf(viewer, kHead + 1), "30 0 20");
  EXPECT_EQ(normalOf(viewer, kHead), "0 1 0");
}

TEST(Player, TagsBlendBetweenFramesAndAMissingOneIsTheParentsOrigin) {
  Player player;
  player.legs.tags[0].step = {0, 2, 0};
  player.torso.tags[0].name = "TAG_HEAD";
  EXPECT_EQ(placeOf(opened(player.files(), "frame=0.5"), kHead), "0 1 20");
}

TEST(Player, LegsAndTorsoRunOnSeparateClocks) {
  const Player player{.table = animationCfg({{7, "14 4 4 10"}, {15, "30 4 4 20"}})};
  Viewer viewer = opened(player.files(), "clip=TORSO_ATTACK&legs=LEGS_RUN");
  viewer.advance(0.125);
  EXPECT_EQ(placeOf(viewer, kLegs), "18.5 0 0");
  EXPECT_EQ(placeOf(viewer, kTorso), "15.25 0 20");
  viewer.playClip("TORSO_DROP");
  EXPECT_EQ(placeOf(viewer, kLegs), "18.5 0 0");
  EXPECT_EQ(placeOf(viewer, kTorso), "18 0 20");
}

TEST(Player, AClipForTheLegsLeavesTheTorsoStanding) {
  Viewer viewer = opened(Player().files(), "clip=LEGS_WALK");
  viewer.advance(0.05);
  EXPECT_EQ(placeOf(viewer, kLegs), "14.5 0 0");
  EXPECT_EQ(placeOf(viewer, kTorso), "22.5 0 20");
  EXPECT_EQ(warning(set(viewer, "legs=TORSO_DROP").warnings(), "bad-parameter"),
            "The legs have no clip \"TORSO_DROP\".");
}

TEST(Player, OnlyTheTailOfAClipLoopsAndWithoutOneItsLastFrameHolds) {
  const Player player{.table = animationCfg({{0, "0 5 2 10"}, {2, "4 3 0 10"}})};
  Viewer viewer = opened(player.files(), "clip=BOTH_DEATH1");
  viewer.advance(0.45);
  EXPECT_EQ(placeOf(viewer, kLegs), "3.5 0 0");  // on the way from 4 back to 3
  viewer.advance(0.075 + 20);
  EXPECT_EQ(placeOf(viewer, kLegs), "3.25 0 0");
  viewer.playClip("BOTH_DEATH2");
  viewer.advance(9);
  EXPECT_EQ(viewer.playback(), Playback::Ended);
  EXPECT_EQ(placeOf(viewer, kLegs), "6 0 0");
}

TEST(AnimationCfg, SettingsAndCommentsAreSkippedAndLinesMeanNothing) {
  const std::string settings = "sex 1\nheadoffset 3 -2 0 /* 1 2 */ footsteps 7 fixedlegs odd\r\n";
  const Player player{.table = settings + animationCfg({{0, "7\n3 // 9 9\n0\t15"}}, 40)};
  const Viewer viewer = opened(player.files(), "clip=BOTH_DEATH1");
  EXPECT_EQ(placeOf(viewer, kLegs), "7 0 0");
  EXPECT_EQ(viewer.clip().count, 3);
  EXPECT_EQ(viewer.clip().fps, 15);
  EXPECT_EQ(viewer.clips().clips.size(), 31);
  EXPECT_EQ(viewer.clips().clips.back().name, "TORSO_NEGATIVE");
}

TEST(AnimationCfg, OddRowsPlayAsInTheGame) {
  const Player player{.table = animationCfg({{0, "4 -3 0 0"}, {1, "5 0 0 9"}, {2, "900 1 0 9"}})};
  Viewer viewer = opened(player.files(), "clip=BOTH_DEATH1");
  EXPECT_EQ(placeOf(viewer, kLegs), "6 0 0");
  viewer.advance(1);
  EXPECT_EQ(placeOf(viewer, kLegs), "5 0 0");
  EXPECT_EQ(placeOf(set(viewer, "clip=BOTH_DEAD1"), kLegs), "5 0 0");
  EXPECT_EQ(placeOf(set(viewer, "clip=BOTH_DEATH2"), kLegs), "0 0 0");
}

TEST(AnimationCfg, OneWithTooFewRowsIsNamedAndThePartsStillJoin) {
  const auto document = searched(Player{.table = animationCfg({}, 24)}.files());
  EXPECT_EQ(warning(document->warnings(), "bad-clip-file"),
            "animation.cfg has 24 rows of four numbers, and a player needs 25.");
  EXPECT_EQ(describe(document->model.clips), "frames:0+36");
  EXPECT_EQ(placeOf(show(document), kHead), "0 0 40");
  EXPECT_TRUE(contains(drop(*document, "a.framegroups", textFile("0 1")), "no use to a player"));

  EXPECT_EQ(drop(*document, "animation.cfg.txt", utf16File(animationCfg())), "");
  EXPECT_EQ(warning(document->warnings(), "bad-clip-file"), "");
  EXPECT_EQ(document->model.clips.clips.size(), 25);
}

TEST(PlayerFiles, MayComeInAnyOrderAndThoseThatAreMissingAreNamed) {
  const NamedFiles files = Player().files("Sarge_");
  const auto document = dropped({files[2], files[3], files[1]});
  EXPECT_EQ(warning(document->warnings(), "missing-parts"), "The player lacks Sarge_lower.md3.");
  EXPECT_EQ(drop(*document, files[0].first, files[0].second), "");
  EXPECT_EQ(warning(document->warnings(), "missing-parts"), "");
  EXPECT_EQ(placeOf(show(document), kHead), "0 0 40");
  EXPECT_EQ(warning(dropped({files[0], files[1]})->warnings(), "missing-parts"),
            "The player lacks Sarge_head.md3 and Sarge_animation.cfg.");
}

TEST(PlayerFiles, AreListedOnceAndAnyOfThemOpensHimWhole) {
  const NamedFiles coarse{{"p/lower_1.md3", legsMd3().bytes()}, {"q/head.md3", headMd3().bytes()}};
  Host host(with(with(Player().files("p/"), coarse), gunFiles()));
  EXPECT_EQ(host.pathsOf(host.gathered.models),
            "models/weapons2/gun/gun.md3 p/lower.md3 q/head.md3 ");
  const auto upper = findEntry(host.files->index, host.gathered.models, "P/Upper.md3");
  ASSERT_TRUE(upper);
  const Opened whole = host.open({*upper});
  EXPECT_EQ(placeOf(show(*whole), kHead), "0 0 40");
  EXPECT_EQ((*whole)->built.ingredients().size(), 4);
}

TEST(PlayerFiles, AreCheckedOneByOne) {
  EXPECT_EQ(searched(Player().files(), true)->model.meshes.size(), 1);
}

TEST(PlayerSkins, HaveNamesSpanThePartsAndStartWithTheDefault) {
  Viewer viewer = opened(
      with(with(Player().files("m/p/"),
                {{"m/p/lower_blue.skin", textFile("l_legs,m/p/blue.tga\r\ntag_torso,")},
                 {"m/p/upper_blue.skin", textFile("tag_head\nu_torso,m/q/blue.tga")},
                 {"m/p/lower_default.skin", textFile("l_legs,m/p/a.tga\nl_legs,m/p/blue.tga")},
                 {"m/p/upper_default.skin", textFile("U_Torso,m/p/a.tga")},
                 {"m/p/head_default.skin", textFile("h_head,m/p/face.tga")}}),
           imagesNamed("m/p/a.tga m/p/blue.tga m/q/blue.tga m/p/face.tga m/p/icon_red.tga")));
  const std::vector<Skin>& skins = modelOf(viewer).skins;
  ASSERT_EQ(skins.size(), 2);
  EXPECT_EQ(skins[0].name + " " + skins[1].name, "default blue");
  EXPECT_EQ(codesOf(viewer), "");
  EXPECT_EQ(wornBy(viewer), "m/p/a.tga m/p/a.tga m/p/face.tga");
  EXPECT_EQ(materialOf(viewer).frames.size(), 1);
  EXPECT_EQ(wornBy(set(viewer, "skin=1")), "m/p/blue.tga m/q/blue.tga m/p/face.tga");
}

TEST(PlayerSkins, ACoarseVersionWearsTheSame) {
  Md3File coarse = legsMd3();
  coarse.surfaces[0].name = "l_legs_1";
  const NamedFiles files{{"p/lower_1.md3", coarse.bytes()},
                         {"p/lower_default.skin", textFile("l_legs,p/a.tga")}};
  EXPECT_EQ(wornBy(opened(with(with(files, Player().files("p/")), imagesNamed("p/a.tga p/b.tga")))),
            "p/a.tga none none");
}

TEST(PlayerFiles, AreAskedForByNameUntilTheyCome) {
  const NamedFiles files = Player().files("");
  const std::string first = guessesOf(*dropped({files[1]}));
  for (const char* name : {"\nlower.md3", "\nhead.md3", "\nanimation.cfg\n", "upper_default.skin"})
    EXPECT_TRUE(contains(first, name)) << name << first;
  const auto whole = dropped(files);
  EXPECT_FALSE(contains(guessesOf(*whole), ".md3\n") || contains(guessesOf(*whole), "head_red"));
  EXPECT_EQ(drop(*whole, "lower_red.skin", textFile("l_legs,a")), "");
  EXPECT_TRUE(contains(guessesOf(*whole), "\nhead_red.skin\n"));
  EXPECT_TRUE(contains(guessesOf(*dropped({gunFiles()[0]})), "/gun/gun_barrel.md3\n"));
}

TEST(Weapon, GoesOnTheTorsosTagAtFrameZeroWithItsBarrel) {
  Player player;
  player.legs.tags.push_back({"tag_weapon", {7, 7, 7}});
  const auto holder = searched(player.files());
  const auto gun = searched(gunFiles());
  EXPECT_EQ(gripOf(holder->model, gun->model), Grip::Holds);
  EXPECT_EQ(gripOf(holder->model, open(Md3File().bytes())->model), Grip::NoWeapon);
  EXPECT_EQ(gripOf(gun->model, gun->model), Grip::NoWeapon);
  holder->attachments = {gun};
  const Viewer viewer = show(holder, "frame=2");
  EXPECT_EQ(placeOf(viewer, 0, 1), "0 5 20");
  EXPECT_EQ(placeOf(viewer, 3, 1), "0 5 22");
}

TEST(Weapon, StaysAtTheOriginOfAPlayerWithNoTagForIt) {
  Player player;
  player.torso.tags.pop_back();
  const auto holder = searched(player.files());
  holder->attachments = {searched(gunFiles())};
  EXPECT_NE(warning(holder->warnings(), "unheld-attachment"), "");
}

TEST(Player, IsExportedAsLimbsThatShareTheShapesOfTheirFrames) {
  const Viewer viewer = opened(Player().files());
  const Scene scene = viewer.scene(1);
  const std::vector<Mover> limbs = moversOf(scene, scene.parts[0], viewer.clip().first, 2);
  ASSERT_EQ(limbs.size(), 3);
  EXPECT_EQ(limbs[1].name, "upper");
  EXPECT_EQ(limbs[1].shapeOf, (std::vector<uint32_t>{0, 1}));
  EXPECT_EQ(limbs[2].shapeOf, (std::vector<uint32_t>{0, 0}));
  EXPECT_EQ(limbs[2].places[1], 40);  // Y is up
}

TEST(Player, HisLegsRunAfterAnAttackHasEnded) {
  // The attack plays once, and the idle legs have a single frame.
  const Player player{.table = animationCfg({{7, "14 2 0 10"}, {22, "44 1 0 10"}})};
  Viewer viewer = opened(player.files(), "clip=TORSO_ATTACK");
  viewer.advance(1);
  ASSERT_EQ(viewer.playback(), Playback::Ended);
  EXPECT_TRUE(set(viewer, "legs=LEGS_RUN").isAnimating());
}

}  // namespace
}  // namespace mdl::test
