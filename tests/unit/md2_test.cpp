#include <gtest/gtest.h>

#include <cmath>
#include <glm/geometric.hpp>

#include "fixtures.h"

namespace mdl::test {
namespace {

// One strip or fan over the given vertices, where vertex n has u = n / 8.
File drawList(int sign, const std::vector<int>& vertices) {
  Writer list;
  list.i32({sign * std::ssize(vertices)});
  for (const int vertex : vertices) list.f32({vertex / 8.0, 0.25}).i32({vertex});
  return list.i32({0});
}

}  // namespace

TEST(Md2, EachFrameHasItsOwnScale) {
  const Model model = load(Md2File{.frames = numbered("run", 3)}.bytes());
  EXPECT_EQ(model.position(0, 1), glm::vec3(0, 0, 10));
  EXPECT_EQ(model.position(2, 1), glm::vec3(6, 0, 30));
}

TEST(Md2, StrideAndOffsetsComeFromTheHeader) {
  const Model model = load(
      Md2File{.frames = numbered("run", 3), .framePadding = 13, .framesComeFirst = true}.bytes());
  EXPECT_EQ(model.position(2, 1), glm::vec3(6, 0, 30));
  EXPECT_EQ(model.poses[2].name, "run3");
  EXPECT_EQ(model.coverOf(0).name, "skin.pcx");
  EXPECT_TRUE(model.warnings.empty());
}

TEST(Md2, CoordinatesSampleTexelCentresWhateverTheDrawListSays) {
  EXPECT_EQ(texelOf(load(Md2File{.drawList = drawList(1, {0, 1, 2})}.bytes()), 2), glm::vec2(2, 1));
}

TEST(Md2, DrawListGivesUvsWhereNothingElseDoes) {
  Shape square;
  square.vertices.push_back({0, 10, 10, kNormalForward});
  square.triangles.push_back({2, 1, 3});
  for (const File& list : {drawList(1, {0, 1, 2, 3}), drawList(-1, {0, 1, 3, 2})}) {
    for (const Md2File& file : {Md2File{.shape = square, .hasCoordinates = false, .drawList = list},
                                Md2File{.width = 0, .shape = square, .drawList = list}}) {
      const Model model = load(file.bytes());
      const Mesh& mesh = model.meshes[0];
      ASSERT_EQ(mesh.indices.size(), 6);
      for (const Corner& corner : mesh.corners)
        EXPECT_EQ(corner.uv, glm::vec2(corner.vertex / 8.0, 0.25));
      const auto at = [&](int k) {
        return model.position(0, mesh.corners[mesh.indices[k]].vertex);
      };
      for (const int k : {0, 3}) EXPECT_GT(glm::cross(at(k + 1) - at(k), at(k + 2) - at(k)).x, 0);
    }
  }
}

TEST(Md2, ABadDrawListDoesNotStopLoading) {
  const File bad = drawList(1, {0, 1, 999});
  EXPECT_TRUE(load(Md2File{.drawList = bad}.bytes()).warnings.empty());
  EXPECT_NE(warning(load(Md2File{.hasCoordinates = false, .drawList = bad}.bytes()).warnings,
                    "bad-skin-coordinates"),
            "");
  EXPECT_NE(
      warning(load(withoutLast(Md2File{.drawList = bad}.bytes(), 5)).warnings, "bad-draw-list"),
      "");
}

TEST(Md2, EndOfDataFieldAndEmptySectionsOffsetsAreIgnored) {
  const File file = Md2File{.skins = {}}.bytes();
  EXPECT_EQ(load(Writer().bytes(file).u8({0})).details.trailingBytes, 1);
  EXPECT_EQ(load(patched(patched(file, 64, 5), 44, -77)).details.trailingBytes, 0);
}

TEST(Md2, LoadsMoreFramesThanTheGame) {
  EXPECT_EQ(load(Md2File{.frames = numbered("f", 1007)}.bytes()).poseCount(), 1007);
}

TEST(Md2, NoTrianglesIsSaidInWords) {
  Md2File file;
  file.shape.triangles.clear();
  EXPECT_EQ(loadError(file.bytes()).message,
            "test.mdl has no triangles, so there is nothing to draw.");
  file.shape.vertices.clear();
  EXPECT_STREQ(loadError(file.bytes()).code, errors::kNoTriangles);
}

TEST(Md2, SectionsMustFit) {
  const File good = Md2File{.frames = numbered("run", 2)}.bytes();
  EXPECT_STREQ(loadError(patched(good, 16, 51)).code, errors::kInvalid);
  for (const int offsetAt : {44, 48, 52, 56}) {
    EXPECT_STREQ(loadError(patched(good, offsetAt, -4)).code, errors::kTruncated) << offsetAt;
  }
  EXPECT_EQ(load(withoutLast(good, 1)).poseCount(), 1);
}

TEST(Md2, UvsThatAreNotNumbersShareCorners) {
  Writer list;
  list.i32({300});
  for (int i = 0; i < 300; ++i) list.f32({NAN, NAN}).i32({i % 3});
  EXPECT_EQ(
      load(Md2File{.hasCoordinates = false, .drawList = list}.bytes()).meshes[0].corners.size(), 3);
}

}  // namespace mdl::test
