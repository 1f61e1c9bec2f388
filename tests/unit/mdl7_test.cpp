#include <gtest/gtest.h>

#include <cmath>
#include <glm/geometric.hpp>

#include "fixtures.h"

namespace mdl::test {
namespace {

constexpr int kNoBone = 65535;

File skin(int type, int width, int height, const File& data) {
  return Writer().u8({type, 0, 0, 0}).i32({width, height}).text("paint", 16).bytes(data);
}

File material(double red, double opacity) {
  return Writer().f32({red, 0, 0, 0, 0, 0, 0, opacity}).zeros(36);
}

File vertex(const glm::vec3& at, int link) {
  return Writer().f32({at.x, at.y, at.z}).u16({link}).f32({-1, 0, 0});
}

File move(int bone, const glm::vec3& by) {
  return Writer().f32({1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, by.x, by.y, by.z, 1}).u16({bone, 0});
}

// A quarter turn anticlockwise about Z.
File turn(int bone) {
  return Writer().f32({0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}).u16({bone, 0});
}

File frame(const std::string& name, const std::vector<File>& vertices,
           const std::vector<File>& transforms = {}) {
  Writer file;
  file.text(name, 16).i32({std::ssize(vertices), std::ssize(transforms)});
  for (const File& record : vertices) file.bytes(record);
  for (const File& record : transforms) file.bytes(record);
  return file;
}

// One triangle, whose vertices belong to bones 0, 1 and none.
struct Group {
  std::vector<File> skins{};
  int skinNumber = -1;
  std::vector<File> frames{};
  int deformers = 0;

  File bytes() const {
    Writer file;
    file.u8({1, deformers, 0, 0})
        .i32({12345})
        .zeros(16)
        .i32({std::ssize(skins), 1, 1, 3, std::ssize(frames)});
    for (const File& each : skins) file.bytes(each);
    file.f32({1.25, -0.5})
        .u16({0, 1, 2, 0, 0, 65535})
        .i32({skinNumber})
        .u16({65535, 65535, 65535})
        .i32({-1});
    file.bytes(vertex({0, 0, 0}, 0))
        .bytes(vertex({0, 0, 10}, 1))
        .bytes(vertex({0, 10, 0}, kNoBone));
    for (const File& each : frames) file.bytes(each);
    return file;
  }
};

File mdl7(const std::vector<Group>& groups, const std::vector<int>& parents = {},
          const File& deformers = {}) {
  Writer body;
  for (const int parent : parents) body.u16({parent, 0}).f32({7, 7, 7}).zeros(20);
  for (const Group& group : groups) body.bytes(group.bytes());
  body.bytes(deformers);
  return Writer()
      .text("MDL7")
      .i32({0, std::ssize(parents), std::ssize(groups), 48 + body.size(), 0, 0})
      .u16({36, 28, 16, 68, 8, 26, 26, 26, 68, 24})
      .bytes(body);
}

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
  EXPECT_EQ(model.meshes[1].skin, 1);
  EXPECT_EQ(model.meshes[1].corners[0].vertex, 3);
  EXPECT_EQ(model.skins[0].colour, (Rgba{255, 0, 0, 128}));
  EXPECT_TRUE(model.skins[1].isMissing());
  EXPECT_EQ(model.skins[1].name, "wood.tga");
}

TEST(Mdl7, ImagesMaterialsAndEffectsAreAllConsumed) {
  const File everything =
      Writer().u8({1, 2, 3}).zeros(3 * (63 + 21)).bytes(material(0, 1)).i32({3}).text("fx;");
  const File dds = ddsFile("DXT1", Writer().u16({0xF800, 0}).i32({0}));
  const Model model = load(
      mdl7({{.skins = {skin(0x3C, 8, 8, everything), skin(6, static_cast<int>(dds.size()), 1, dds),
                       skin(6, 3, 1, {1, 2, 3})}}}));
  EXPECT_EQ(model.skins[0].frames[0].image.pixels[0], 3);
  EXPECT_EQ(model.skins[1].frames[0].image.pixels[0], 255);
  EXPECT_TRUE(contains(warning(model.warnings, "bad-skin"), "skin 3"));
  EXPECT_EQ(model.meshes[0].skin, Mesh::kChosenSkin);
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
