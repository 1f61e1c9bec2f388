#include <gtest/gtest.h>

#include <cmath>
#include <glm/geometric.hpp>

#include "fixtures.h"
#include "inspect/guides.h"
#include "support/mdl7_file.h"

namespace mdl::test {
namespace {

using namespace mdl7_parts;

void expectAt(const Model& model, uint32_t pose, uint32_t number, const glm::vec3& expected) {
  EXPECT_LT(glm::distance(model.position(pose, number), expected), 1e-3)
      << "pose " << pose << ", vertex " << number;
}

}  // namespace

TEST(Mdl7, AModelWithNoFramesHasItsBaseMesh) {
  const Model model = load(mdl7({{}}));
  ASSERT_EQ(model.poseCount(), 1);
  expectAt(model, 0, 1, {0, 0, 10});
  EXPECT_EQ(model.meshes[0].corners[0].uv, glm::vec2(1.25, -0.5));
  EXPECT_GT(model.normal(0, 0).x, 0.99F);
  EXPECT_TRUE(model.warnings.empty());
}

TEST(Mdl7, GroupsAreDrawnTogetherAndShareSkins) {
  const std::vector<File> skins{skin(0x10, 0, 0, material(1, 0.5)),
                                skin(7, 9, 1, Writer().text("wood.tga", 9)), skin(1, 1, 0, {})};
  const Model model = load(mdl7({{.skins = skins}, {.skinNumber = 2}}));
  EXPECT_EQ(model.vertexCount, 6);
  EXPECT_EQ(model.details.triangles, 2);
  ASSERT_EQ(model.meshes.size(), 2);
  EXPECT_EQ(model.materialOf(model.meshes[1], 0), 1);
  EXPECT_EQ(model.meshes[1].corners[0].vertex, 3);
  EXPECT_EQ(model.coverOf(0).colour, (Rgba{255, 0, 0, 128}));
  EXPECT_TRUE(model.coverOf(1).isMissing());
  EXPECT_EQ(model.coverOf(1).name, "wood.tga");
}

TEST(Mdl7, ImagesMaterialsAndEffectsAreAllConsumed) {
  const File everything =
      Writer().u8({1, 2, 3}).zeros(3 * (63 + 21)).bytes(material(0, 1)).i32({3}).text("fx;");
  const File dds = ddsFile("DXT1", Writer().u16({0xF800, 0}).i32({0}));
  const Model model = load(
      mdl7({{.skins = {skin(0x3C, 8, 8, everything), skin(6, static_cast<int>(dds.size()), 1, dds),
                       skin(6, 3, 1, {1, 2, 3})}}}));
  EXPECT_EQ(model.coverOf(0).frames[0].image.pixels[0], 3);
  EXPECT_EQ(model.coverOf(1).frames[0].image.pixels[0], 255);
  EXPECT_TRUE(contains(warning(model.warnings, "bad-skin"), "skin 3"));
  EXPECT_EQ(model.materialOf(model.meshes[0], 1), 1);
}

TEST(Mdl7, AFrameDiffersFromTheBaseMeshNotTheFrameBefore) {
  const Model model = load(
      mdl7({{.frames = {frame("go1", {}), frame("go2", {})}},
            {.frames = {frame("", {vertex({5, 5, 5}, 1), vertex({9, 9, 9}, 3)}), frame("", {})}}}));
  expectAt(model, 0, 1, {0, 0, 10});
  expectAt(model, 0, 4, {5, 5, 5});
  expectAt(model, 1, 4, {0, 0, 10});
  EXPECT_EQ(model.poses[1].name, "go2");
}

TEST(Mdl7, AVertexFollowsItsBoneThenEachParentInEveryGroup) {
  const Model model = load(mdl7(
      {{.frames = {frame("a", {}, {turn(0), move(1, {3, 0, 0})})}}, {.frames = {frame("a", {})}}},
      {kNoBone, 0}));
  for (const uint32_t first : {0, 3}) {
    expectAt(model, 0, first + 1, {0, 3, 10});
    expectAt(model, 0, first + 2, {0, 10, 0});
  }
}

TEST(Mdl7, TheGuideJoinsEachPosedBoneToItsParent) {
  Viewer viewer;
  viewer.show(open(mdl7({{.frames = {frame("a", {}, {move(1, {3, 0, 0})})}}}, {kNoBone, 0})));
  viewer.setParameter("guides", "bones");
  const std::vector<GuideVertex> lines =
      buildGuides(viewer.scene(1), viewer.camera(1).framing, std::nullopt).linesOnTop;
  ASSERT_EQ(lines.size(), 14);  // a cross at each joint, and the bone between them
  EXPECT_EQ(lines[12].position - lines[13].position, glm::vec3(7 + 3, 7, 7));
}

TEST(Mdl7, WeightsAreDividedByTheirSum) {
  Writer deformer;
  deformer.i32({0, 0, 2, 0})
      .i32({0})
      .zeros(20)
      .i32({1, 2})
      .f32({3})
      .i32({1})
      .zeros(20)
      .i32({1, 2})
      .f32({1});
  const Group group{.frames = {frame("a", {}, {move(0, {8, 0, 0})})}, .deformers = 1};
  expectAt(load(mdl7({group}, {kNoBone, kNoBone}, deformer)), 0, 2, {6, 10, 0});
  const Model cut = load(withoutLast(mdl7({group}, {kNoBone, kNoBone}, deformer), 1));
  expectAt(cut, 0, 2, {0, 10, 0});
  EXPECT_NE(warning(cut.warnings, "truncated"), "");
}

TEST(Mdl7, BonesThatAreEachOthersParentsStillLoad) {
  expectAt(load(mdl7({{.frames = {frame("a", {}, {move(1, {3, 0, 0})})}}}, {1, 0})), 0, 1,
           {3, 0, 10});
}

TEST(Mdl7, BadNumbersAndCutsAreHandled) {
  EXPECT_STREQ(loadError(mdl7({{.frames = {frame("a", {vertex({NAN, 0, 0}, 0)})}}})).code,
               errors::kInvalid);
  EXPECT_STREQ(loadError(mdl7({})).code, errors::kNoTriangles);
  const File whole = mdl7({{.frames = {frame("a1", {}), frame("a2", {})}}});
  EXPECT_EQ(load(withoutLast(whole, 1)).poseCount(), 1);
  EXPECT_STREQ(loadError(withoutLast(whole, 25)).code, errors::kTruncated);
}

TEST(Mdl7, ASmallFileCannotAskForEndlessPoses) {
  const File file =
      mdl7({{.frames = std::vector<File>(3000, frame("a", {}))}}, std::vector<int>(30000, kNoBone));
  EXPECT_STREQ(loadError(file).code, errors::kTooLarge);
}

}  // namespace mdl::test
