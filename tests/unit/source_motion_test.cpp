// How a Source model is posed: keys, blends, deltas, layers, included models and flexes.
#include "source_fixtures.h"

namespace mdl::test::source {
namespace {

constexpr int kDelta = 0x4;
constexpr int kAutoplay = 0x8;
constexpr int kPost = 0x10;
constexpr int kHidden = 0x400;
constexpr int kDeclared = 0x800;
constexpr glm::vec3 kTop{0, 0, 10};
constexpr glm::vec3 kSide{0, 10, 0};

std::string placeIn(const SourceFile& model, std::string_view fragment = "",
                    glm::vec3 stored = {}) {
  return placeOf(show(model, fragment), stored);
}

SourceFile withKeys(File keys, int frames = 1, int flags = 0) {
  return {.animations = {{.frames = frames, .flags = flags, .keys = std::move(keys)}}};
}

// Bone 0 is at x = the frame's number.
Animation counting(int frames) {
  Animation animation{frames, {Track{}}};
  for (int frame = 0; frame < frames; ++frame)
    animation.tracks[0].positions.emplace_back(frame, 0, 0);
  return animation;
}

std::string namesOf(const Model& model) {
  std::string names;
  for (const Clip& clip : model.clips.clips)
    names += join({clip.name, clip.isMissing ? "? " : " "});
  return names;
}

TEST(SourceKeys, EvenAStillSequenceTurnsTheModelUnlessItIsAStaticProp) {
  SourceFile model{.animations = {{1, {{.angles = {{0, 0, 90}}}}}}};
  EXPECT_EQ(placeIn(model, "", kSide), "-10 0 0");
  model.flags = 0x10;
  EXPECT_EQ(placeIn(model, "", kSide), "0 10 0");
  model.sequences.push_back({"left_over", {1}});
  EXPECT_EQ(codesOf(show(model)), "");
}

TEST(SourceKeys, Bone255EndsTheChainAndLeavesTheRestPose) {
  const Viewer viewer = show(SourceFile{.bones = {{.position = {1, 2, 3}}}});
  EXPECT_EQ(placeOf(viewer), "0 0 0");
  EXPECT_EQ(codesOf(viewer), "");
}

TEST(SourceKeys, ARunRepeatsItsLastValueAndAddsToTheRestPosition) {
  SourceFile model = withKeys(
      Writer().u8({0, 0x04}).u16({0, 6, 0, 0}).u8({2, 4}).u16({10, 20}).u8({1, 2}).u16({-5}), 6);
  model.bones[0].position = {100, 0, 0};
  Viewer viewer = show(model);
  std::string xs;
  for (const char* frame : {"0", "0.5", "1", "3", "4", "5"})
    xs += placeOf(set(viewer, join({"frame=", frame}))) + ", ";
  EXPECT_EQ(xs, "10 0 0, 15 0 0, 20 0 0, 20 0 0, -5 0 0, -5 0 0, ");
}

TEST(SourceKeys, AConstantIsTheFinalValue) {
  SourceFile model = withKeys(
      Writer().u8({0, 0x21}).u16({0}).u8({0x4F, 0x50, 0x1B, 0, 0, 2, 0, 0x40}).u16({0x4000, 0, 0}));
  model.bones[0].position = {100, 0, 0};
  model.parts[0][0][0].at = {100, 0, 0};
  EXPECT_EQ(placeIn(model, "", {100, 10, 0}), "2 0 10");
  EXPECT_EQ(
      placeIn(withKeys(Writer().u8({0, 0x02}).u16({0}).u8({0, 0x80, 0, 0xC0, 0, 0x60})), "", kTop),
      "7.071 5 5");
}

TEST(SourceKeys, EachSectionAndTheLastFrameHaveKeysOfTheirOwn) {
  for (const bool isInAni : {false, true}) {
    SourceFile model{.animations = {counting(71)}};
    model.animations[0].sectionFrames = 30;
    model.animations[0].isInAni = isInAni;
    Viewer viewer = show(model);
    for (const char* frame : {"0", "29.5", "30", "61", "69.5", "70"})
      EXPECT_EQ(placeOf(set(viewer, join({"frame=", frame}))), join({frame, " 0 0"}));
    model.version = 45;
    EXPECT_EQ(codesOf(show(model)), "bad-sequences");
  }
}

TEST(SourceKeys, AnimationByFrameHasConstantsAndValuesInEachFrame) {
  SourceFile model = withKeys(Writer()
                                  .i32({26, 44, 6, 0, 0, 0})
                                  .u8({0x44, 0x20})
                                  .u8({0, 0xC0, 0xA0, 0x4F, 0, 0x40})
                                  .f32({0, 0, 7})
                                  .u16({0, 0, 0, 0x4400, 0, 0}),
                              2, 0x40);
  model.bones.push_back({"other"});
  model.parts[0][0].push_back({.at = {1, 0, 0}, .weights = {{1, 1}}});
  EXPECT_EQ(placeIn(model, "frame=1"), "4 0 0");
  EXPECT_EQ(placeIn(model, "frame=0", kTop), "3.401 0 -9.404");
  EXPECT_EQ(placeIn(model, "frame=1", {1, 0, 0}), "1 0 7");
}

TEST(SourceKeys, DamageCostsOnlyItsOwnSequence) {
  for (const File& runs : {File{1, 0, 0, 0}, File{1, 1, 0, 0, 200, 255}}) {
    SourceFile model{.animations = {{.frames = 250,
                                     .isInAni = true,
                                     .keys = Writer().u8({0, 0x04}).u16({0, 6, 0, 0}).bytes(runs)},
                                    heldAt({3, 0, 0})},
                     .sequences = {{"idle", {0}}, {"good", {1}}, {"stray", {9}}}};
    const Viewer viewer = show(model);
    EXPECT_EQ(namesOf(viewer.document()->model), "idle? good stray? ");
    EXPECT_EQ(placeOf(viewer), "3 0 0");
    EXPECT_EQ(
        warning(viewer.warnings(), "bad-sequences"),
        "The animation of the sequence idle (and 1 more) is damaged, so it cannot be played.");
  }
}

TEST(SourceKeys, AMissingAniIsNamedAndCanBeDroppedLater) {
  SourceFile model{.animations = {heldAt({3, 0, 0})}};
  model.animations[0].isInAni = true;
  NamedFiles files = model.files();
  files.pop_back();
  const auto document = opened(files + paintFiles());
  EXPECT_EQ(warning(document->warnings(), "missing-sequences"),
            "models/a.ani was not found, so sequences are missing.");
  EXPECT_EQ(document->take("a.ani", model.vvd()).error().message,
            "a.ani is not the .ani file of a Source model.");
  EXPECT_TRUE(document->take("a.ani", withoutLast(model.ani(), 1))
                  .error()
                  .message.starts_with("a.ani ends in its animations"));
  ASSERT_TRUE(document->take("A.ANI", model.ani()));
  EXPECT_EQ(placeOf(studio::show(document)), "3 0 0");
}

TEST(SourceSequences, WeightsShareAVertexAmongThreeBones) {
  SourceFile model{.bones = {{"a"}, {"b"}, {"c"}},
                   .animations = {{1, {{0, {{8, 0, 0}}}, {1, {{0, 8, 0}}}, {2, {{0, 0, 8}}}}}}};
  model.parts[0][0][0].weights = {{0, 0.5F}, {1, 0.25F}, {2, 0.25F}};
  EXPECT_EQ(placeIn(model), "4 2 2");
}

TEST(SourceSequences, AGridMixesAlongBothParameters) {
  SourceFile model{.animations = {}, .parameters = {{"move_y", -1, 1}, {"move_x", -1, 1}}};
  for (int i = 0; i < 9; ++i) model.animations.push_back(heldAt({10 * (i % 3), 100 * (i / 3), 0}));
  model.sequences = {
      {.name = "run", .grid = {0, 1, 2, 3, 4, 5, 6, 7, 8}, .rows = 3, .parameters = {0, 1}}};
  EXPECT_EQ(placeIn(model), "10 100 0");
  EXPECT_EQ(placeIn(model, "inputs=move_y:0.5,MOVE_X:-0.25"), "15 75 0");
  Viewer viewer = show(model);
  viewer.playClip("run");
  EXPECT_EQ(placeOf(viewer), "10 200 0") << "whoever picks a run sees it run";

  model.sequences[0].keys = {0.5F, 0, -1, -1, 0.5F, 1};
  EXPECT_EQ(placeIn(model, "inputs=move_y:0.25,move_x:0.75"), "5 150 0");
  EXPECT_EQ(placeIn(model, "inputs=move_y:1,move_x:-1"), "0 0 0");
}

TEST(SourceSequences, AGridsAnimationsPlayAtOneCycleWhateverTheirLengths) {
  const SourceFile model{.animations = {counting(5), counting(9)},
                         .sequences = {{.grid = {0, 1}, .parameters = {0, -1}}},
                         .parameters = {{"p", -1, 1}}};
  EXPECT_EQ(placeIn(model, "frame=2"), "3 0 0");
}

TEST(SourceSequences, ADeltaIsShownOnTheOpeningPoseInEitherOrder) {
  SourceFile model{
      .bones = {{"root"}, {"arm", 0, {0, 0, 5}}},
      .animations = {{1, {{0, {{7, 0, 0}}, {{0, 0, 90}}}}},
                     {1, {{0, {{1, 0, 0}}, {{90, 0, 0}}}}, kDelta}},
      .sequences = {{"post", {1}, kDelta | kPost}, {"pre", {1}, kDelta}, {"stand", {0}}}};
  model.parts[0][0][0].weights = {{1, 1}};
  EXPECT_EQ(show(model).clip().name, "stand");
  EXPECT_EQ(placeIn(model, "clip=post", kTop), "18 0 0");
  EXPECT_EQ(placeIn(model, "clip=pre", kTop), "8 -10 0");
  EXPECT_TRUE(show(model).clips().clips[0].isAdditive);
}

TEST(SourceSequences, ABoneWithNoWeightIsUntouched) {
  SourceFile model{.animations = {heldAt({8, 0, 0})}};
  model.sequences[0].weights = {0.25F};
  EXPECT_EQ(placeIn(model), "2 0 0");
  model.sequences[0].weights = {0};
  EXPECT_EQ(placeIn(model), "0 0 0");
}

SourceFile layered(Layer layer) {
  return {.animations = {{11}, {1, {{0, {{0, 100, 0}}}}, kDelta}, counting(11)},
          .sequences = {{.layers = {layer}}, {"lift", {1}, kDelta | kHidden}, {"count", {2}}},
          .parameters = {{"p", 0, 10}}};
}

TEST(SourceLayers, FadeInAndOutOverTheirParentsCycle) {
  EXPECT_EQ(placeIn(layered({2}), "frame=4"), "4 0 0");
  Viewer viewer = show(layered({1, 0, {0.2F, 0.4F, 0.5F, 0.9F}}));
  std::string places;
  for (const int frame : {1, 3, 5, 8, 10})
    places += placeOf(set(viewer, join({"frame=", frame}))) + ", ";
  EXPECT_EQ(places, "0 0 0, 0 50 0, 0 100 0, 0 25 0, 0 0 0, ");
  EXPECT_EQ(placeIn(layered({2, 0, {0.2F, 0.2F, 0.7F, 0.7F}}), "frame=3"), "2 0 0")
      << "it has a cycle of its own";
}

TEST(SourceLayers, FollowTheirFlags) {
  const glm::vec4 times{0, 0.4F, 0.6F, 1};
  EXPECT_EQ(placeIn(layered({1, 0x40, times}), "frame=1"), "0 15.625 0");
  EXPECT_EQ(placeIn(layered({1, 0x80, times}), "frame=9"), "0 100 0");
  EXPECT_EQ(placeIn(layered({1, 0x4000, {0, 8, 10, 11}}), "frame=1&inputs=p:2"), "0 25 0");
  SourceFile local = layered({1, 0x1000});
  local.sequences[0].weights = {0.5F};
  EXPECT_EQ(placeIn(local), "0 50 0");
}

TEST(SourceLayers, ThatNameEachOtherEnd) {
  SourceFile model = layered({2});
  model.sequences[2].layers = {{0}, {2}, {2}, {2}, {77}};
  EXPECT_TRUE(placeIn(model, "frame=0").ends_with(" 0 0"));
}

TEST(SourceSequences, AutoplayGivesAPlayerHisProportionsButNotHisRagdoll) {
  const SourceFile model{
      .animations = {heldAt({5, 0, 0}), heldAt({0, 0, -2}, kDelta)},
      .sequences = {
          {}, {"proportions", {1}, kDelta | kAutoplay}, {"ragdoll", {0}, 0, "ACT_DIERAGDOLL"}}};
  EXPECT_EQ(placeIn(model), "5 0 -2");
  EXPECT_EQ(placeIn(model, "clip=proportions"), "5 0 -2");
  EXPECT_EQ(placeIn(model, "clip=ragdoll"), "5 0 0");
}

TEST(SourceSequences, AParameterMaySetTheTime) {
  const SourceFile model{
      .animations = {counting(11)}, .sequences = {{.flags = 0x80}}, .parameters = {{"open", 0, 2}}};
  EXPECT_EQ(placeIn(model, "inputs=open:1"), "5 0 0");
}

TEST(SourceSequences, OpenOnAnIdleThatCanBePlayed) {
  SourceFile model{.sequences = {{"idle_delta", {0}, kDelta},
                                 {"idle_part", {0}, kHidden},
                                 {"idle_later", {}, kDeclared},
                                 {"reference"}}};
  EXPECT_EQ(show(model).clip().name, "reference");
  model.sequences.push_back({"Idle02"});
  EXPECT_EQ(show(model).clip().name, "Idle02");
  model.sequences.push_back({"stand_PRIMARY", {0}, 0, "ACT_MP_STAND_PRIMARY"});
  EXPECT_EQ(show(model).clip().name, "stand_PRIMARY");
  model.sequences.clear();
  EXPECT_EQ(show(model).clip().name, "rest");
}

TEST(SourceSequences, HaveTheirEventsAndTheirTravel) {
  SourceFile model{.animations = {{.frames = 11, .travel = 64}}};
  model.sequences[0].events = {{0.3F, "AE_CL_PLAYSOUND", "Gun.Click"}};
  const mdl::Sequence sequence = opened(model.files())->model.sequences[0];
  EXPECT_EQ(join({sequence.events[0].frame, sequence.events[0].name, sequence.events[0].option}),
            "3AE_CL_PLAYSOUNDGun.Click");
  EXPECT_EQ(words(sequence.movement), "64 0 0");
}

TEST(SourceSequences, PastTheLimitAreCutWithAWarning) {
  const Viewer viewer = show(SourceFile{.animations = {{60'000}}, .sequences = {{"a"}, {"b"}}});
  EXPECT_EQ(namesOf(viewer.document()->model), "a ");
  EXPECT_TRUE(warning(viewer.warnings(), "too-many-sequences")
                  .starts_with("Only the first 1 of 2 sequences"));
}

TEST(SourceSequences, TheCameraIsOnThePoseAndNotOnAFarSequence) {
  SourceFile model{.animations = {heldAt({0, 0, 0}), heldAt({30'000, 0, 0})},
                   .sequences = {{}, {"far", {1}}}};
  EXPECT_LT(show(model).camera(1).framing.radius, 20);
  EXPECT_GT(show(model, "clip=far").camera(1).framing.centre.x, 29'000);
}

SourceFile lender(std::vector<std::string> includes = {}) {
  return {.bones = {{"tail"}, {"ROOT", -1, {0, 0, 4}}},
          .animations = {{1, {{1, {{1, 0, 0}}}}}, {1, {{1, {{9, 0, 0}}}}}},
          .sequences = {{"IDLE"},
                        {"Later", {1}},
                        {.name = "aim", .grid = {0, 1}, .parameters = {0, -1}}},
          .parameters = {{"P", -1, 3}},
          .includes = std::move(includes),
          .parts = {},
          .attachments = {"muzzle"}};
}

TEST(SourceIncludes, LendSequencesByTheNamesOfBonesAndFillWhatIsDeclared) {
  const SourceFile model{.sequences = {{"later", {}, kDeclared}, {}, {"never", {}, kDeclared}},
                         .parameters = {{"q"}, {"p", -2, 1}},
                         .includes = {"Models\\Anims.mdl"}};
  Viewer viewer = show(model.files() + paintFiles() + lender().files("models/anims"));
  const Model& built = viewer.document()->model;
  EXPECT_EQ(namesOf(built), "Later idle never? aim ");
  EXPECT_EQ(codesOf(viewer), "");
  EXPECT_EQ(placeOf(viewer), "0 0 0");
  EXPECT_EQ(placeOf(set(viewer, "clip=later")), "9 0 4")
      << "its rest position is the included file's";
  EXPECT_EQ(placeOf(set(viewer, "clip=aim&inputs=p:0.5")), "7 0 4");
  EXPECT_EQ(words({built.inputs[1].least, built.inputs[1].most, built.inputs.size()}), "-2 3 2");
  EXPECT_TRUE(built.sockets.empty()) << "the model has no tail";
}

TEST(SourceIncludes, ThatAreMissingAreNamed) {
  const auto document = opened(
      SourceFile{.includes = {"models/m_anm.mdl", "models/m_gst.mdl", "models/m_pst.mdl"}}.files() +
      paintFiles());
  EXPECT_EQ(warning(document->warnings(), "missing-sequences"),
            "models/m_anm.mdl and 2 more files were not found, so sequences are missing.");
  EXPECT_EQ(document->wants.size(), 3U);
  EXPECT_EQ(document->take("m_gst.mdl", QuakeFile().bytes()).error().message,
            "m_gst.mdl is included, but it is no Source model.");
  ASSERT_TRUE(document->take("m_anm.mdl", lender().mdl()));
  EXPECT_EQ(namesOf(document->model), "idle Later aim ");
}

TEST(SourceIncludes, ThatFormALoopOrGoOnAndOnEndWithAMessage) {
  const NamedFiles model = SourceFile{.includes = {"models/b.mdl"}}.files() + paintFiles();
  const auto document = opened(model + lender({"models/a.mdl"}).files("models/b"));
  EXPECT_EQ(namesOf(document->model), "idle Later aim ");
  EXPECT_EQ(warning(document->warnings(), "bad-include"),
            "b.mdl includes a.mdl, which forms a loop. Each is read once.");
  const auto crowded =
      opened(model + lender(std::vector<std::string>(64, "models/c.mdl")).files("models/b"));
  EXPECT_EQ(warning(crowded->warnings(), "bad-include"),
            "It includes more than 64 models, so the rest are left out.");
}

TEST(SourceIncludes, AFileOfAnimationsNeedsNoMeshAndShowsItsSkeleton) {
  const Viewer viewer = show(lender().files("models/soldier_animations"));
  const Model& model = viewer.document()->model;
  EXPECT_TRUE(model.isCarrier);
  EXPECT_EQ(namesOf(model), "IDLE Later aim ");
  EXPECT_EQ(viewer.document()->wants.size(), 0U);
  EXPECT_EQ(join({model.sockets[0].name, " ", words(model.sockets[0].position), " ",
                  model.hitboxes[0].group}),
            "muzzle 0 0 3 1");
}

SourceFile face(std::vector<Step> steps) {
  return {.parts = {{{{.flexes = {{}}}}}},
          .targets = {"smile"},
          .controllers = {{"a"}, {"b", -1, 1}, {"c"}},
          .rules = {{0, std::move(steps)}}};
}

TEST(SourceFlexes, RulesTurnSlidersIntoWeights) {
  // With a = 0.5, b = -0.5 and c = 0.25, each gives this many eighths.
  const std::pair<std::vector<Step>, const char*> rules[] = {
      {{{2, 0}, {10}}, "4"},
      {{{2, 0}, {2, 2}, {4}}, "6"},
      {{{2, 0}, {2, 2}, {5}}, "2"},
      {{{2, 0}, {2, 2}, {6}}, "1"},
      {{{2, 2}, {2, 0}, {7}}, "4"},
      {{{2, 2}, {2, 1}, {7}}, "0"},
      {{{2, 1}, {8}, {3, 0}, {4}}, "4"},
      {{{2, 0}, {1, 0.75F}, {13}}, "6"},
      {{{2, 0}, {1, 0.75F}, {14}}, "4"},
      {{{15, 1}, {16, 1}, {4}}, "4"},
      {{{1, 0}, {1, 0.5F}, {1, 1}, {1, 2}, {1, 2}, {17, 0}}, "2"},
      {{{2, 0}, {2, 0}, {2, 0}, {18, 3}}, "1"},
      {{{2, 0}, {2, 2}, {19, 1}}, "3"},
      {{{1, -1}, {1, 0}, {1, 0}, {20, 2}}, "3"},
      {{{1, 1}, {1, 0}, {1, 0}, {21, 2}}, "0.5"},
      {{{2, 99}, {4}, {18, 1000}}, "0"}};
  for (const auto& [steps, eighths] : rules)
    EXPECT_EQ(placeIn(face(steps), "inputs=a:0.5,b:-0.5,c:0.25"), join({eighths, " 0 0"}))
        << steps.back().operation;
}

TEST(SourceFlexes, TheStoredFaceShowsUntilASliderIsTouched) {
  EXPECT_EQ(placeIn(face({{1, 0.25F}})), "0 0 0");
  EXPECT_EQ(placeIn(face({{1, 0.25F}}), "inputs=a:0"), "2 0 0");
  EXPECT_EQ(placeOf(show({face({}).files()[0]}, "inputs=a:1")), "nowhere") << "it has no mesh yet";
}

TEST(SourceFlexes, FollowTheirRampsAndShareAMoveBetweenTwoSides) {
  SourceFile model = face({{2, 0}});
  model.targets.emplace_back("smile_right");
  model.rules.push_back({1, {{2, 2}}});
  model.parts[0][0][0].flexes = {{.by = 255, .secondTarget = 1, .side = 51},
                                 {.by = 1000, .ramp = {0, 0.25F, 0.25F, 0.75F}}};
  EXPECT_EQ(placeIn(model, "inputs=a:1"), "204 0 0");
  EXPECT_EQ(placeIn(model, "inputs=c:1"), "51 0 0");
  EXPECT_EQ(placeIn(model, "inputs=a:0.5"), "602 0 0");
}

TEST(SourceFlexes, ALidGoesByTheAnglesOfItsSteeringTargets) {
  const SourceFile model{.parts = {{{{.isEye = true, .flexes = {{3}}}}}},
                         .targets = {"low", "mid", "high", "lid"},
                         .controllers = {{"a"}},
                         .rules = {{2, {{2, 0}}}},
                         .hasLids = true};
  EXPECT_EQ(placeIn(model, "inputs=a:1"), "8 0 0");
  EXPECT_EQ(placeIn(model, "inputs=a:0.5"), "4.141 0 0");
}

}  // namespace
}  // namespace mdl::test::source
