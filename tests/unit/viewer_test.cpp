#include "view/viewer.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "fixtures.h"
#include "view/controls.h"

namespace mdl::test {
namespace {

QuakeFile twoClips() {
  return {.shape = octahedron(),
          .frames = framesNamed({"stand1", "stand2", "run1", "run2", "run3"})};
}

PoseBlend posesOf(const Viewer& viewer) {
  return viewer.scene(1).parts[0].poses;
}

glm::vec3 onScreen(const Viewer& viewer, const glm::vec3& point, float aspect = 1) {
  const glm::vec4 clip = viewer.scene(aspect).toClip * glm::vec4(point, 1);
  return glm::vec3(clip) / clip.w;
}

}  // namespace

TEST(Viewer, PlaysTenPosesASecondAndBlendsLastIntoFirst) {
  Viewer viewer = viewing(twoClips());
  viewer.playClip("run");
  viewer.advance(0.275);
  EXPECT_EQ(posesOf(viewer).from, 4);
  EXPECT_EQ(posesOf(viewer).to, 2);
  EXPECT_NEAR(posesOf(viewer).amount, 0.75, 1e-5);
  viewer.setParameter("blend", "off");
  EXPECT_EQ(posesOf(viewer), (PoseBlend{4, 4, 0}));
}

TEST(Viewer, GroupsKeepTheirOwnTimesAtAnyDisplayRate) {
  for (const int rate : {1, 30, 144}) {
    Viewer viewer = viewing({.frames = {{numbered("flame", 3), {0.1F, 0.3F, 0.6F}}}});
    for (int i = 0; i < 7 * rate; ++i) viewer.advance(1.0 / rate);
    EXPECT_NEAR(viewer.position(), 2 + 1.0 / 3, 1e-4) << rate;  // 7 s is 0.4 s into a loop
  }
}

TEST(Viewer, OnceStopsOnTheLastPoseAndPlayStartsItAgain) {
  Viewer viewer = viewing(twoClips());
  viewer.setParameter("loop", "off");
  viewer.playClip("run");
  viewer.advance(0.45);
  EXPECT_EQ(viewer.position(), 4);
  EXPECT_FALSE(viewer.isAnimating());
  viewer.play();
  viewer.advance(0.05);
  EXPECT_NEAR(viewer.position(), 2.5, 1e-5);
}

TEST(Viewer, KnowsWhetherItIsPlayingPausedHeldOrEnded) {
  Viewer viewer = viewing(twoClips());
  viewer.setParameter("loop", "off");
  EXPECT_EQ(viewer.playback(), Playback::Playing);
  viewer.advance(1);
  EXPECT_EQ(viewer.playback(), Playback::Ended);
  EXPECT_FALSE(viewer.state().paused);
  EXPECT_FALSE(viewer.snapshot().frame) << "A link plays the clip again.";
  viewer.pause();
  EXPECT_EQ(viewer.snapshot().frame, 1);
  EXPECT_EQ(viewer.playback(), Playback::Paused);
  viewer.seek(0);
  EXPECT_EQ(viewer.playback(), Playback::Held);
}

TEST(Viewer, AfterAnEndAnyClipPlaysFromItsStartUnlessTheUserPaused) {
  for (const auto& [name, value, start] : {std::tuple("clip", "run", 2),
                                           {"clip", "stand", 0},
                                           {"loop", "on", 0},
                                           {"paused", "off", 0}}) {
    Viewer viewer = viewing(twoClips());
    viewer.setParameter("loop", "off");
    viewer.advance(1);
    viewer.setParameter("lighting", "flat");
    ASSERT_EQ(viewer.playback(), Playback::Ended);
    Viewer paused = viewer;
    viewer.setParameter(name, value);
    EXPECT_TRUE(viewer.isPlaying()) << name;
    EXPECT_EQ(viewer.position(), start) << name;
    paused.pause();
    paused.setParameter("clip", "run");
    EXPECT_EQ(paused.playback(), Playback::Paused);
  }
}

TEST(Viewer, RangesJoinTheModelsOwnClips) {
  Viewer viewer = viewing(twoClips());
  viewer.setParameter("ranges", "turn:1-3");
  viewer.playClip("turn");
  EXPECT_EQ(viewer.position(), 1);
  EXPECT_EQ(viewer.clip().count, 3);
  viewer.playClip("run");
  EXPECT_EQ(viewer.position(), 2);
}

TEST(Viewer, RateAndSpeedMultiply) {
  Viewer viewer = viewing(twoClips());
  viewer.setParameter("fps", "2");
  viewer.setParameter("speed", "0.5");
  viewer.advance(0.5);
  EXPECT_NEAR(viewer.position(), 0.5, 1e-6);
}

TEST(Viewer, SkinGroupsRunOnTheirOwnClock) {
  Viewer viewer = viewing({.skins = {skinGroup(1, {1, 2, 3, 4, 6})}});
  EXPECT_TRUE(viewer.isAnimating());
  std::vector<size_t> shown;
  viewer.advance(0.5);
  for (int second = 0; second < 7; ++second, viewer.advance(1)) {
    viewer.playClip("frame");
    shown.push_back(skinFrameAt(viewer.document()->model.coverOf(0).frames,
                                viewer.scene(1).parts[0].skinSeconds));
  }
  EXPECT_EQ(shown, (std::vector<size_t>{0, 1, 2, 3, 4, 4, 0}));
}

TEST(Viewer, AFrameHoldsTheModelAndChoosesItsClip) {
  Viewer viewer = viewing(twoClips());
  viewer.setParameter("frame", "3.5");
  viewer.advance(1);
  EXPECT_EQ(posesOf(viewer), (PoseBlend{3, 4, 0.5F}));
  EXPECT_FALSE(viewer.isAnimating());
  viewer.play();
  EXPECT_EQ(viewer.clip().name, "run");
  EXPECT_EQ(viewer.position(), 3.5);
}

TEST(Viewer, StepsLandOnWholePosesAndWrapInTheClip) {
  Viewer viewer = viewing(twoClips());
  viewer.setParameter("frame", "2.5");
  std::vector<double> positions;
  for (const int step : {-1, -1, 1, 1}) {
    viewer.step(step);
    positions.push_back(viewer.position());
  }
  EXPECT_EQ(positions, (std::vector<double>{2, 4, 2, 3}));
}

TEST(Viewer, WhatTheModelLacksGivesAWarningAndTheDefault) {
  Viewer viewer = viewing({.skins = {plainSkin(1), plainSkin(2)}});
  viewer.setParameter("skin", "7");
  viewer.setParameter("clip", "dance");
  viewer.setParameter("frame", "99");
  EXPECT_EQ(viewer.skin(), 0);
  EXPECT_EQ(viewer.position(), 0);
  EXPECT_EQ(viewer.warnings().size(), 3);
}

TEST(Viewer, CustomClipsReplaceTheFiles) {
  Viewer viewer = viewing(twoClips());
  viewer.setParameter("clips", "a:0-1,b:2-9@2,c:50");
  viewer.setParameter("clip", "b");
  EXPECT_EQ(describe(viewer.clips()), "a:0+2 b:2+3");
  EXPECT_EQ(viewer.warnings().size(), 2);
  viewer.advance(0.5);
  EXPECT_NEAR(viewer.position(), 3, 1e-6);
}

TEST(Viewer, PickupsSpinAnticlockwiseAtAHundredDegreesASecond) {
  Viewer viewer = viewing({.flags = 8});
  viewer.setParameter("camera", "top");
  const glm::vec3 expected = onScreen(viewer, {0, 5, 0});
  viewer.advance(0.9);
  EXPECT_LT(glm::distance(onScreen(viewer, {5, 0, 0}), expected), 1e-4);
}

TEST(Camera, FromTheFrontTheModelsLeftIsOnTheRight) {
  Viewer viewer = viewing({});
  viewer.setParameter("camera", "front");
  EXPECT_GT(onScreen(viewer, {0, 10, 0}).x, onScreen(viewer, {0, 0, 0}).x);
  EXPECT_GT(onScreen(viewer, {0, 0, 10}).y, onScreen(viewer, {0, 0, 0}).y);
}

TEST(Camera, FramesAnyModelInAnyWindow) {
  for (const glm::vec3 scale : {glm::vec3(1e-4F), glm::vec3(1e5F), glm::vec3(0, 1, 1),
                                glm::vec3(-9, 1, 1), glm::vec3(1, 1, 30), glm::vec3(0)}) {
    for (const float aspect : {0.4F, 2.5F}) {
      QuakeFile file = twoClips();
      file.scale = scale;
      const Viewer viewer = viewing(file);
      float reach = 0;
      for (uint32_t i = 0; i < 6; ++i) {
        const glm::vec3 at =
            glm::abs(onScreen(viewer, viewer.document()->model.position(1, i), aspect));
        EXPECT_TRUE(at.x < 1 && at.y < 1 && at.z < 1) << scale.x;
        reach = std::max({reach, at.x, at.y});
      }
      EXPECT_TRUE(reach > 0.2F || scale == glm::vec3(0)) << scale.x;
    }
  }
}

TEST(Camera, HoldsStillWhileAClipPlays) {
  Viewer viewer = viewing(twoClips());
  const glm::mat4 before = viewer.scene(1).toClip;
  viewer.advance(0.13);
  EXPECT_EQ(viewer.scene(1).toClip, before);
}

TEST(Camera, FindsTheVisibleSideOfASheet) {
  QuakeFile facingAway;
  facingAway.shape.triangles = {{0, 2, 1}};
  EXPECT_LT(axesOf(viewing(facingAway).orbit()).back.x, 0);
}

TEST(Controls, APannedModelFollowsThePointerAndAPinchZooms) {
  Viewer viewer = viewing(twoClips());
  Controls controls(viewer);
  controls.setStageSize({400, 400});
  const glm::vec3 centre = viewer.camera(1).framing.centre;
  controls.press(1, {0, 0}, true);
  controls.move(1, {100, 50});
  EXPECT_LT(glm::distance(glm::vec2(onScreen(viewer, centre)), glm::vec2(0.5, -0.25)), 1e-4);
  controls.press(2, {200, 50}, false);
  controls.move(2, {300, 50});
  EXPECT_FLOAT_EQ(viewer.orbit().zoom, 2);
}

}  // namespace mdl::test
