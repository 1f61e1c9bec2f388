#include <gtest/gtest.h>

#include <cmath>
#include <glm/geometric.hpp>

#include "fixtures.h"
#include "formats/games.h"

namespace mdl::test {

TEST(QuakeMdl, PositionsAreScaledAndMoved) {
  const Model model = load(QuakeFile{.scale = {2, 3, 4}, .offset = {-1, -2, -3}}.bytes());
  EXPECT_EQ(model.position(0, 1), glm::vec3(-1, -2, 37));
  EXPECT_EQ(model.poses[0].bounds.min, glm::vec3(-1, -2, -3));
  EXPECT_EQ(model.poses[0].bounds.max, glm::vec3(-1, 28, 37));
  EXPECT_TRUE(model.warnings.empty());
}

TEST(QuakeMdl, ClockwiseTrianglesBecomeCounterClockwise) {
  const Model model = load(QuakeFile{}.bytes());
  const Mesh& mesh = model.meshes[0];
  const auto at = [&](int k) { return model.position(0, mesh.corners[mesh.indices[k]].vertex); };
  EXPECT_GT(glm::cross(at(1) - at(0), at(2) - at(0)).x, 0);
}

TEST(QuakeMdl, SeamMovesOnlyBackFacesByHalfTheWidthRoundedDown) {
  const auto s = [](int marker, int facesFront) {
    const QuakeFile file{.width = 101,
                         .height = 1,
                         .skins = {Writer().zeros(4 + 101)},
                         .firstCoordinate = {marker, 3, 0},
                         .facesFront = facesFront};
    return texelOf(load(file.bytes()), 0, {101, 1}).x;
  };
  EXPECT_EQ(s(0x20, 0), 53);
  EXPECT_EQ(s(1, 0), 53);
  EXPECT_EQ(s(0, 0), 3);
  EXPECT_EQ(s(0x20, 1), 3);
  EXPECT_EQ(s(0x20, 1637888), 3);
}

TEST(QuakeMdl, SkinAfterAGroupIsReadFromTheRightPlace) {
  const Model model = load(
      QuakeFile{.skins = {skinGroup(10, {0.1F, 0.2F, 0.3F, 0.4F, 0.7F}), plainSkin(99)}}.bytes());
  ASSERT_EQ(model.coverOf(0).frames.size(), 5);
  EXPECT_EQ(model.coverOf(0).frames[4].image.pixels, File(8, 14));
  EXPECT_NEAR(model.coverOf(0).frames[4].seconds, 0.3, 1e-6);
  EXPECT_EQ(model.coverOf(1).frames[0].image.pixels, File(8, 99));
}

TEST(QuakeMdl, GroupTimesAreEndTimes) {
  const Model model =
      load(QuakeFile{.frames = {{numbered("flame", 3), {0.1F, 0.3F, 0.6F}}}}.bytes());
  for (int i = 0; i < 3; ++i) EXPECT_NEAR(model.poses[i].seconds, 0.1 * (i + 1), 1e-6);
}

TEST(QuakeMdl, GroupTimesThatDoNotIncreaseAreAnEvenStep) {
  const auto lastStep = [](const std::vector<float>& times) {
    return load(QuakeFile{.frames = {{numbered("a", 2), times}}}.bytes()).poses[1].seconds;
  };
  EXPECT_EQ(lastStep({0.25F, 0.25F}), 0.25F);
  EXPECT_EQ(lastStep({0, 0.5F}), 0.1F);
  EXPECT_EQ(lastStep({NAN, 1}), 0.1F);
  EXPECT_EQ(lastStep({0.5F, INFINITY}), 0.5F);
}

TEST(QuakeMdl, GroupsAndSinglesMixAndAGroupMayHoldOnePose) {
  const Model model = load(
      QuakeFile{.frames = {{{"a"}}, {numbered("b", 2), {1, 2}}, {{"c"}, {1}}, {{"d"}}}}.bytes());
  ASSERT_EQ(model.frames.size(), 4);
  EXPECT_EQ(model.frames[3].firstPose, 4);
  EXPECT_EQ(model.poses[4].name, "d");
  EXPECT_EQ(model.position(4, 0).x, 4);
}

TEST(QuakeMdl, TrailingBytesAreCounted) {
  const Model model = load(Writer().bytes(QuakeFile{}.bytes()).text("QMEX", 1234));
  EXPECT_EQ(model.details.trailingBytes, 1234);
  EXPECT_TRUE(contains(warning(model.warnings, "trailing-bytes"), "1,234 bytes"));
}

TEST(QuakeMdl, FlagsGiveSpinAndHoles) {
  const Model plain = load(QuakeFile{.flags = 0x40 | 0x100}.bytes());
  EXPECT_EQ(plain.look.spinDegreesPerSecond, 0);
  EXPECT_EQ(holesOf(plain), "");
  EXPECT_EQ(checksOf(plain).describeFlags(plain), "orange tracer, unknown 0x100");
  const Model flagged = load(QuakeFile{.flags = 0x4008}.bytes());
  EXPECT_EQ(flagged.look.spinDegreesPerSecond, 100);
  EXPECT_EQ(holesOf(flagged), "255 ");
}

TEST(QuakeMdl, OldEnginesLimitsDoNotApply) {
  QuakeFile file{
      .width = 7, .height = 500, .syncType = 4097, .frames = framesNamed(numbered("f", 1100))};
  file.skins.assign(40, Writer().zeros(4 + 7 * 500));
  EXPECT_EQ(load(file.bytes()).details.syncType, 4097);
  QuakeFile dense;
  dense.shape.vertices.resize(70000);
  dense.shape.triangles.assign(5000, {0, 1, 69999});
  EXPECT_EQ(load(dense.bytes()).meshes[0].corners[1].vertex, 69999);
}

TEST(QuakeMdl, NamesStopAtTheirZeroOrTheirField) {
  const Model model =
      load(QuakeFile{.frames = framesNamed(
                         {std::string("run1\0junk", 9), "sixteen_letters_and more", "caf\xE9\x1B"})}
               .bytes());
  EXPECT_EQ(model.poses[0].name, "run1");
  EXPECT_EQ(model.poses[1].name, "sixteen_letters_");
  EXPECT_EQ(model.poses[2].name, "café");
}

TEST(QuakeMdl, TrianglesWithMissingVerticesAreDroppedAndOutsideUvsKept) {
  QuakeFile file{.firstCoordinate = {0, -3, 9}};
  file.shape.triangles = {{0, 1, 2}, {0, 1, 3}, {-1, 1, 2}};
  const Model model = load(file.bytes());
  EXPECT_EQ(model.meshes[0].indices.size(), 3);
  EXPECT_EQ(model.details.triangles, 3);
  EXPECT_TRUE(contains(warning(model.warnings, "bad-triangles"), "2 triangles"));
  EXPECT_EQ(texelOf(model, 0), glm::vec2(-3, 9));
}

TEST(QuakeMdl, ACutKeepsTheWholePosesBeforeIt) {
  const File whole = QuakeFile{.frames = {{{"a"}}, {numbered("b", 3), {1, 2, 3}}}}.bytes();
  const Model model = load(withoutLast(whole, 1));
  EXPECT_EQ(model.poseCount(), 3);
  EXPECT_TRUE(contains(warning(model.warnings, "truncated"), "frame 2 of 2"));
}

TEST(QuakeMdl, ACutBeforeAnyWholePoseSaysWhere) {
  const File whole = QuakeFile{}.bytes();
  EXPECT_EQ(loadError(withoutLast(whole, 1)).message,
            "test.mdl ends in frame 1 of 1 (byte 187). It may be an incomplete download.");
  EXPECT_TRUE(contains(loadError(File(whole.begin(), whole.begin() + 90)).message, "skin 1 of 1"));
}

TEST(QuakeMdl, AbsurdHeadersAreRefused) {
  const File good = QuakeFile{}.bytes();
  EXPECT_STREQ(loadError(patched(good, 4, 7)).code, errors::kUnsupportedVersion);
  EXPECT_STREQ(loadError(patched(good, 8, NAN)).code, errors::kInvalid);
  for (const int countAt : {48, 52, 56, 60, 64, 68}) {
    EXPECT_STREQ(loadError(patched(good, countAt, -1)).code, errors::kInvalid) << countAt;
    EXPECT_STREQ(loadError(patched(good, countAt, INT32_MAX)).code, errors::kTooLarge) << countAt;
  }
  for (const int countAt : {52, 56, 60, 68}) {
    EXPECT_STREQ(loadError(patched(good, countAt, 0)).code, errors::kInvalid) << countAt;
  }
  EXPECT_TRUE(
      contains(loadError(patched(patched(good, 52, 65536), 56, 65536)).message, "65,536 × 65,536"));
}

}  // namespace mdl::test
