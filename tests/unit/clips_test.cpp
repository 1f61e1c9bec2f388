#include <gtest/gtest.h>

#include "fixtures.h"

namespace mdl::test {
namespace {

std::string clipsNamed(const std::vector<std::string>& names) {
  return describe(open(QuakeFile{.frames = framesNamed(names)}.bytes())->model.clips);
}

std::string defaultOf(const std::vector<std::string>& names) {
  const auto document = open(QuakeFile{.frames = framesNamed(names)}.bytes());
  return defaultClip(document->model, document->model.clips).name;
}

}  // namespace

TEST(ClipNames, StemsSplitAndSeparatorsAreDropped) {
  EXPECT_EQ(clipsNamed({"pain1", "pain2", "painb1", "PainB2"}), "pain:0+2 painb:2+2");
  EXPECT_EQ(clipsNamed({"prowl_1", "prowl_2", "walk 0", "walk 1", "go#1", "1stGnt1"}),
            "prowl:0+2 walk:2+2 go:4+1 1stGnt:5+1");
}

TEST(ClipNames, Quake2VariantsSplitButALongCountDoesNot) {
  EXPECT_EQ(clipsNamed({"pain101", "pain102", "pain201", "stand001", "stand002"}),
            "pain1:0+2 pain2:2+1 stand:3+2");
  EXPECT_EQ(clipsNamed(numbered("run", 250)), "run:0+250");
}

TEST(ClipNames, RepeatsContinueAndRestartsSplit) {
  EXPECT_EQ(clipsNamed({"attackb1", "attackb1", "attackb2"}), "attackb:0+3");
  EXPECT_EQ(clipsNamed({"walk27", "walk28", "walk1", "run1", "Walk1"}),
            "walk:0+2 walk_2:2+1 run:3+1 Walk_3:4+1");
}

TEST(ClipNames, EmptyNamesGetALabelAndLabelsNeverClash) {
  EXPECT_EQ(clipsNamed({"", "", "111", "a", ""}), "frames:0+3 a:3+1 frames_2:4+1");
  EXPECT_EQ(clipsNamed({"a_2_1", "a5", "a1"}), "a_2:0+1 a:1+1 a_3:2+1");
}

TEST(ClipNames, EachGroupIsAClip) {
  const QuakeFile file{
      .frames = {{numbered("flame", 2), {1, 2}}, {numbered("flame", 2), {1, 2}}, {{"flame3"}}}};
  EXPECT_EQ(describe(open(file.bytes())->model.clips), "flame:0+2 flame_2:2+2 flame_3:4+1");
}

TEST(DefaultClip, PrefersIdlingThenMovement) {
  EXPECT_EQ(defaultOf({"run1", "run2", "Stand1", "Stand2"}), "Stand");
  EXPECT_EQ(defaultOf({"base", "run1", "run2", "die1", "die2"}), "run");
  EXPECT_EQ(defaultOf({"open", "shut"}), "open");
  EXPECT_EQ(defaultOf({"wa", "wb", "wc", "wd"}), kAllPoses);
}

TEST(ClipTables, AStockNameWithEnoughNamelessFramesGetsQuakesClips) {
  const auto clips = [](const char* path, const std::vector<std::string>& names) {
    return describe(open(QuakeFile{.frames = framesNamed(names)}.bytes(), path)->model.clips);
  };
  EXPECT_EQ(clips("progs/Fish.MDL", numbered("frame", 70)),
            "attack:0+18 death:18+21 swim:39+18 pain:57+9 extra:66+4");
  EXPECT_EQ(clips("fish.mdl", numbered("frame", 65)), "frame:0+65");
  EXPECT_TRUE(clips("fish.mdl", numbered("flop", 66)).starts_with("attack:0+18"));
  std::vector<std::string> ownNames = numbered("flop", 33);
  for (const std::string& name : numbered("gasp", 33)) ownNames.push_back(name);
  EXPECT_EQ(clips("fish.mdl", ownNames), "flop:0+33 gasp:33+33");
  EXPECT_EQ(clips("cod.mdl", numbered("frame", 66)), "frame:0+66");
  std::vector<std::string> strayName = numbered("frame_", 66);
  strayName[0] = "Basis";
  EXPECT_TRUE(clips("fish.mdl", strayName).starts_with("attack:0+18"));
}

TEST(ClipTables, AnMd2Of198FramesIsAPlayerUnlessItsNamesDisagree) {
  const auto clips = [](std::initializer_list<std::pair<const char*, int>> runs) {
    Md2File file{.frames = {}};
    for (const auto& [stem, count] : runs) {
      for (const std::string& name : numbered(stem, count)) file.frames.push_back(name);
    }
    return describe(open(file.bytes())->model.clips);
  };
  EXPECT_TRUE(contains(clips({{"frame", 198}}), "attack:46+8 pain1:54+4 pain2:58+4"));
  EXPECT_TRUE(
      contains(clips({{"stand", 40}, {"run", 6}, {"attack", 8}, {"pain", 12}, {"rest", 132}}),
               "pain2:58+4"));
  EXPECT_EQ(clips({{"walk", 100}, {"bite", 98}}), "walk:0+100 bite:100+98");
}

}  // namespace mdl::test
