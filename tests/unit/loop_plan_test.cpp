#include "export/loop_plan.h"

#include <gtest/gtest.h>

#include "fixtures.h"
#include "view/view_parameters.h"

namespace mdl::test {
namespace {

int totalOf(const std::vector<LoopFrame>& frames) {
  int total = 0;
  for (const LoopFrame& frame : frames) total += frame.centiseconds;
  return total;
}

}  // namespace

TEST(LoopPlan, AGroupKeepsItsOwnTimes) {
  const Viewer viewer = viewing({.frames = {{numbered("flame", 3), {0.1F, 0.3F, 0.6F}}}});
  std::array<int, 3> shown{};
  for (const LoopFrame& frame : planLoop(viewer, false))
    shown.at(static_cast<size_t>(frame.moment.position)) += frame.centiseconds;
  EXPECT_EQ(shown, (std::array<int, 3>{10, 20, 30}));
}

TEST(LoopPlan, SkinGroupsAndSpinFitAWholeNumberOfTimes) {
  const Viewer viewer = viewing(
      {.flags = 8, .skins = {skinGroup(1, {0.2F, 0.4F})}, .frames = framesNamed(numbered("a", 7))});
  const std::vector<LoopFrame> frames = planLoop(viewer, false);
  EXPECT_EQ(totalOf(frames), 350);  // five clips of 0.7 s come nearest to the turn's 3.6 s
  const auto count = static_cast<double>(frames.size());
  EXPECT_NEAR(frames[1].moment.degrees * count, 360, 1e-3);
  EXPECT_NEAR(frames[1].moment.skinSeconds * count, 9 * 0.4, 1e-3);
}

TEST(LoopPlan, AStillModelIsOneFrameAndAnEndlessOneIsBounded) {
  EXPECT_EQ(planLoop(viewing({}), false).size(), 1);
  const std::vector<LoopFrame> frames =
      planLoop(viewing({.frames = {{numbered("a", 2), {1e-30F, 1e30F}}}}), true);
  EXPECT_EQ(frames.size(), 600);
  EXPECT_EQ(totalOf(frames), 60000);
}

TEST(Snapshot, GivesAPausedViewersVeryMoment) {
  const QuakeFile file{.flags = 8, .frames = framesNamed(numbered("a", 7))};
  Viewer paused = viewing(file);
  paused.advance(1.234);
  paused.pause();
  Viewer restored = viewing(file);
  for (const auto& [name, value] : listParameters(paused.snapshot()))
    restored.setParameter(name, value);
  EXPECT_FALSE(restored.isPlaying());
  EXPECT_NEAR(restored.moment().position, 5.34, 2e-4);
  EXPECT_NEAR(restored.moment().degrees, 123.4, 1e-2);
}

}  // namespace mdl::test
