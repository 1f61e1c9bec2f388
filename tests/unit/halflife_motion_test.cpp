#include <algorithm>

#include "export/loop_plan.h"
#include "export/rig.h"
#include "studio_fixtures.h"

namespace mdl::test::studio {
namespace {

const glm::vec3 kLeft(0, 10, 0);

Studio sliding(Sequence sequence) {
  sequence.frames = 3;
  sequence.tracks = {{0, kX, runOf({0, 10, 20})}};
  return {.sequences = {sequence}};
}

TEST(HalfLifeKeys, TheLastValueOfARunRepeats) {
  const File runs = Writer().u8({2, 4, 10, 0, 20, 0, 1, 2, 0xFB, 0xFF});
  Viewer viewer = show({.sequences = {{.frames = 6, .tracks = {{0, kX, runs}}}}});
  std::string all;
  for (int frame = 0; frame < 6; ++frame)
    all += placeOf(set(viewer, join({"frame=", frame}))) + ", ";
  EXPECT_EQ(all, "10 0 0, 20 0 0, 20 0 0, 20 0 0, -5 0 0, -5 0 0, ");
}

TEST(HalfLifeKeys, OffsetsAreUnsigned) {
  EXPECT_EQ(placeOf(show(sliding({.gap = 40'000}), "frame=2")), "20 0 0");
}

TEST(HalfLifeKeys, BrokenRunsCostOnlyTheirSequence) {
  for (const File& runs : {File{0, 2, 0, 0}, File{3, 2, 0, 0, 0, 0, 0, 0}}) {
    const Viewer viewer =
        show({.sequences = {{.frames = 2, .tracks = {{0, kX, runs}}}, {"walk"}}}, "clip=idle");
    EXPECT_EQ(viewer.clip().name, "walk");
    EXPECT_EQ(codesOf(viewer), "bad-sequences bad-parameter");
  }
}

TEST(HalfLifeKeys, RunsThatWouldTakeHoursToReadAreDisabled) {
  File runs;
  for (int i = 0; i < 90'000; ++i) runs.insert(runs.end(), {1, 1, 0, 0});
  File file = Studio{.sequences = {{.frames = 90'000, .tracks = {{0, kX, runs}}}}}.bytes();
  EXPECT_EQ(codesOf(show(*openDocument("a.mdl", file))), "");
  // All six channels of the bone then share them.
  const auto record = std::search(file.begin(), file.end(), runs.begin(), runs.begin() + 8) - 12;
  for (int channel = 1; channel < 6; ++channel) record[2 * channel] = 12;
  EXPECT_EQ(codesOf(show(*openDocument("a.mdl", file))), "bad-sequences");
}

TEST(HalfLifePosing, TurnsAboutXThenYThenZ) {
  const Studio studio{
      .sequences = {
          {.tracks = {{0, kRoll, runOf({90})}, {0, kPitch, runOf({90})}, {0, kYaw, runOf({90})}}}}};
  EXPECT_EQ(placeOf(show(studio), kLeft), "0 10 0");
  EXPECT_EQ(placeOf(show(studio), {0, 0, 10}), "10 0 0");
}

TEST(HalfLifePosing, AnglesThatWrapTakeTheShortWay) {
  const Studio studio{.sequences = {{.frames = 2, .tracks = {{0, kYaw, runOf({170, -170})}}}}};
  EXPECT_EQ(placeOf(show(studio, "frame=0.5"), kLeft), "0 -10 0");
}

TEST(HalfLifePosing, VerticesAreInTheirBonesSpace) {
  const Studio studio{.bones = {{"a"}, {"b", 0, {5, 0, 0}}},
                      .sequences = {{.tracks = {{0, kYaw, runOf({90})}}}},
                      .bodyGroups = {{{.vertices = {{{1, 0, 0}, 1}, {{0, 0, 1}}, {{0, 1, 0}}}}}}};
  EXPECT_EQ(placeOf(show(studio), {6, 0, 0}), "0 6 0");
}

TEST(HalfLifePosing, ParentsInARingAreRoots) {
  const auto document = documentOf({.bones = {{"a", 2}, {"b", 0}, {"c", 2}}});
  std::vector<int> parents;
  for (const mdl::Bone& bone : document->model.skeleton->bones) parents.push_back(bone.parent);
  EXPECT_EQ(parents, std::vector({-1, 0, -1}));
}

TEST(HalfLifePosing, AMotionTypeZeroesItsAxisAndTravelIsNotTakenAgain) {
  Studio studio = sliding({.motionType = 1});
  studio.bones[0].position = {7, 0, 0};
  EXPECT_EQ(placeOf(show(studio, "frame=2"), {7, 0, 0}), "0 0 0");
  EXPECT_EQ(placeOf(show(sliding({.motionType = 0x40, .movement = 100}), "frame=2")), "20 0 0");
}

TEST(HalfLifePosing, XashWeightsMixBonesAndTheFirstTakesAnyShortfall) {
  const std::array shares{0, 51, 0, 0, 0, 1, -1, -1};
  const Studio studio{.bones = {{"a"}, {"b", -1, {0, 4, 0}}},
                      .sequences = {{.tracks = {{1, kX, runOf({10})}}}},
                      .bodyGroups = {{{.vertices = {{{0, 0, 0}, 1, shares},
                                                    {{0, 0, 9}, 1, shares},
                                                    {{0, 9, 0}, 1, shares}}}}},
                      .isWeighted = true};
  EXPECT_EQ(placeOf(show(studio), {0, 9, 0}), "2 9 0");
  const Model model = documentOf(studio)->model;
  EXPECT_EQ(boundCorners(*model.skeleton, model.meshes[0]).bones[0],
            (std::array<uint8_t, 4>{0, 1, 0, 0}));
}

// No Half-Life file scales a bone, but the core is for any skeleton.
TEST(Skeleton, AJointScalesBeforeItTurns) {
  const Joint joint{{1, 0, 0}, glm::angleAxis(glm::radians(90.0F), glm::vec3(0, 0, 1)), {2, 3, 4}};
  EXPECT_EQ(words(joint.matrix() * glm::vec4(1)), "-2 2 4");
}

TEST(HalfLifeTiming, ALoopOfNFramesTakesOneStepLess) {
  Viewer viewer = show(sliding({}));
  viewer.advance(0.15);
  EXPECT_EQ(placeOf(viewer), "15 0 0");
  viewer.advance(0.06);
  EXPECT_EQ(placeOf(viewer), "1 0 0");
  int centiseconds = 0;
  for (const LoopFrame& frame : planLoop(viewer, false)) centiseconds += frame.centiseconds;
  EXPECT_EQ(centiseconds, 20);
  EXPECT_EQ(placeOf(set(viewer, "frame=2.5")), "20 0 0");
}

TEST(HalfLifeTiming, WhatDoesNotLoopStopsOnceItIsAskedFor) {
  for (const auto& [fragment, place] :
       {std::pair("clip=idle", "20 0 0"), {"", "5 0 0"}, {"clip=idle&loop=on", "5 0 0"}}) {
    Viewer viewer = show(sliding({.loops = false}), fragment);
    viewer.advance(0.25);
    EXPECT_EQ(placeOf(viewer), place) << fragment;
  }
  Viewer viewer = show(sliding({.loops = false}), "clip=idle");
  viewer.toggleLoop();
  EXPECT_EQ(viewer.state().loop, true);
  viewer.toggleLoop();
  EXPECT_EQ(viewer.state().loop, std::nullopt);
}

TEST(HalfLifeTiming, OneFrameOrNoRateHoldsAndCanBeStepped) {
  EXPECT_FALSE(show(Studio()).isAnimating());
  Viewer viewer = show(sliding({.fps = 0}));
  viewer.advance(1);
  EXPECT_FALSE(viewer.isAnimating());
  EXPECT_EQ(placeOf(viewer), "0 0 0");
  viewer.step(1);
  EXPECT_EQ(placeOf(viewer), "10 0 0");
  set(viewer, "fps=10").play();
  viewer.advance(0.05);
  EXPECT_EQ(placeOf(viewer), "15 0 0");
}

TEST(HalfLifeClips, ItOpensOnTheIdleActivityOrElseAnIdleName) {
  Studio studio{.sequences = {{"dummy"}, {"deep_Idle"}, {.name = "wait", .activity = 1}}};
  EXPECT_EQ(show(studio).clip().name, "wait");
  studio.sequences.pop_back();
  EXPECT_EQ(show(studio).clip().name, "deep_Idle");
}

TEST(HalfLifeClips, NamesAreUniqueAndLatin1AndNumbersWorkToo) {
  const Viewer viewer =
      show({.bones = {{""}, {""}}, .sequences = {{"a"}, {"A"}, {""}, {"\xE9t\xE9"}}}, "clip=1");
  std::string names;
  for (const Clip& clip : viewer.clips().clips) names += clip.name + " ";
  EXPECT_EQ(names, "a A_2 sequence2 été ");
  EXPECT_EQ(viewer.clip().name, "A_2");
}

// Blend n is n steps along X, and n × n along Z, which no mix of the others gives.
Studio blending(int count) {
  Sequence sequence{.blends = count};
  for (int n = 0; n < count; ++n) {
    sequence.tracks.push_back({0, kX, runOf({n}), n});
    sequence.tracks.push_back({0, kZ, runOf({n * n}), n});
  }
  return {.sequences = {sequence}};
}

TEST(HalfLifeBlends, EachGridStartsCentred) {
  const std::tuple<int, const char*, const char*> cases[] = {
      {2, "", "0.5 0 0.5"},          {2, "aim=1,0", "1 0 1"}, {3, "aim=1,1", "1 0 1"},
      {4, "", "1.5 0 3.5"},          {4, "aim=0,1", "2 0 4"}, {9, "", "4 0 16"},
      {9, "aim=0,0", "0 0 0"},       {9, "aim=1,0", "2 0 4"}, {9, "aim=1,1", "8 0 64"},
      {9, "aim=.75,.25", "3 0 11.5"}};
  for (const auto& [count, fragment, place] : cases)
    EXPECT_EQ(placeOf(show(blending(count), fragment)), place) << count << fragment;
}

TEST(HalfLifeControllers, RestAtNoAmountAndAddDegreesOrUnits) {
  const Studio studio{
      .bones = {{.controllers = {1, 2, 3, -1, -1, 0}}},
      .controllers = {{0x20, -60, 120, 2}, {1, 0, 10, 0}, {2, 0, -20, 0}, {4, 2, 6, 4}}};
  EXPECT_EQ(placeOf(show(studio), kLeft), "0 10 0");
  EXPECT_EQ(placeOf(show(studio, "controllers=0,0,90"), kLeft), "-10 0 0");
  EXPECT_EQ(placeOf(show(studio, "controllers=5")), "5 -10 0");  // Two share the input.
  EXPECT_EQ(placeOf(show(studio, "mouth=0.5")), "0 0 4");
}

const Studio kPlayer{
    .bones = {{"Bip01 Pelvis"}, {"Bip01 Spine", 0}, {"Hand", 1}, {"Thigh", 0}},
    .sequences = {{.name = "aim", .tracks = {{2, kZ, runOf({5})}}},
                  {.name = "run",
                   .frames = 2,
                   .tracks = {{2, kZ, runOf({99, 99})}, {3, kX, runOf({0, 8})}}}},
    .bodyGroups = {{{.vertices = {{{0, 0, 0}, 2}, {{0, 0, 10}, 3}, {{0, 10, 0}}}}}}};

TEST(HalfLifePlayers, TheLegsRunUnderTheAimOnAClockThatLinksKeep) {
  Viewer viewer = show(kPlayer, "legs=run");
  EXPECT_TRUE(viewer.isAnimating());
  viewer.advance(0.05);
  EXPECT_EQ(placeOf(viewer), "0 0 5");
  EXPECT_EQ(placeOf(viewer, {0, 0, 10}), "4 0 10");
  viewer.pause();
  EXPECT_EQ(viewer.snapshot().time, 0.05);
  EXPECT_EQ(planLoop(viewer, false).size(), 2);
  EXPECT_EQ(codesOf(show(kPlayer, "legs=swim")), "bad-parameter");
}

TEST(HalfLifePlayers, LegsThatArePickedAfterASequenceHasEndedRun) {
  Studio player = kPlayer;
  player.sequences.push_back({.name = "shoot", .frames = 3, .loops = false});
  Viewer viewer = show(player, "clip=shoot");
  viewer.advance(1);
  ASSERT_EQ(viewer.playback(), Playback::Ended);
  set(viewer, "legs=run").advance(0.05);
  EXPECT_TRUE(viewer.isAnimating());
  EXPECT_EQ(placeOf(viewer, {0, 0, 10}), "4 0 10");
  EXPECT_EQ(viewer.position(), viewer.clip().first + 2);
}

TEST(HalfLifeWeapons, TheIdleStillLoopsAfterScrubbing) {
  Viewer viewer =
      show({.sequences = {{.frames = 5, .loops = false}, {"reload", 5, {}, 10, false}}});
  viewer.seek(2);
  viewer.play();
  viewer.advance(3.05);
  EXPECT_TRUE(viewer.isPlaying());
  set(viewer, "frame=6").play();
  viewer.advance(3);
  EXPECT_EQ(viewer.clip().name, "reload");
  EXPECT_EQ(viewer.playback(), Playback::Ended);
}

TEST(HalfLifeWeapons, TheOtherHandIsKeptForTheNextWeaponAlone) {
  Viewer viewer = show(documentOf({}, "v_a.mdl"), "mirror");
  viewer.show(documentOf({}, "v_b.mdl"));
  EXPECT_TRUE(viewer.state().mirror);
  viewer.show(documentOf({}, "player.mdl"));
  EXPECT_FALSE(viewer.state().mirror);
}

TEST(HalfLifeParameters, WhatTheModelCannotDoIsWarnedOf) {
  const Studio studio{.bones = {{.controllers = {-1, -1, -1, -1, 1, 0}}},
                      .bodyGroups = {{{}, {}}},
                      .controllers = {{}, {0x20, 0, 360, 1}}};
  const auto said = [&](std::string_view view) {
    return warning(show(studio, view).warnings(), "bad-parameter");
  };
  EXPECT_EQ(said("body=1&controllers=-60,-90&guides=grid"), "");
  EXPECT_EQ(said("body=99"), "There is no body 99; the last is 1.");
  EXPECT_EQ(said("controllers=999"),
            "Controller 0 goes from -60 to 60, so the game never gives it 999.");
  EXPECT_EQ(said("controllers=0,0,5"), "There is no controller 2.");
  Viewer embed = show(studio, "guides=grid");
  embed.goWithoutGuides();
  EXPECT_EQ(codesOf(embed), "bad-parameter");
}

TEST(HalfLifePlayers, AWeaponTakesTheBonesThatItSharesAndPosesTheRest) {
  const Studio gun{.bones = {{"HAND"}, {"Barrel", 0}},
                   .sequences = {{.tracks = {{0, kX, runOf({50})}, {1, kY, runOf({2})}}}},
                   .bodyGroups = {{{.vertices = {{{0, 0, 0}, 1}, {{0, 0, 1}}, {{0, 1, 0}}}}}}};
  const auto player = documentOf(kPlayer);
  EXPECT_EQ(gripOf(player->model, documentOf(gun, "P_gun.mdl")->model), Grip::Holds);
  EXPECT_EQ(gripOf(player->model, documentOf(gun, "w_gun.mdl")->model), Grip::NoWeapon);
  player->attachments = {documentOf(gun)};
  EXPECT_EQ(placeOf(show(player), {0, 0, 0}, 1), "0 2 5");
  player->attachments = {documentOf({})};
  EXPECT_EQ(codesOf(show(player)), "unheld-attachment");
}

}  // namespace
}  // namespace mdl::test::studio
