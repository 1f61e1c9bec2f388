#include <gtest/gtest.h>

#include <glm/geometric.hpp>

#include "fixtures.h"

namespace mdl::test {
namespace {

void expectRightSideOut(const Model& model) {
  const glm::vec3 centre = model.poses[0].bounds.centre();
  for (uint32_t i = 0; i < model.vertexCount; ++i) {
    EXPECT_GT(glm::dot(model.normal(0, i), glm::normalize(model.position(0, i) - centre)), 0.98F)
        << i;
  }
  const Mesh& mesh = model.meshes[0];
  const auto at = [&](size_t k) {
    return model.position(0, mesh.corners[mesh.indices[k]].vertex) - centre;
  };
  for (size_t k = 0; k < mesh.indices.size(); k += 3)
    EXPECT_GT(glm::dot(at(k), glm::cross(at(k + 1), at(k + 2))), 0);
}

Shape withNormals(const std::array<int, 6>& normals) {
  Shape shape = octahedron();
  for (size_t i = 0; i < normals.size(); ++i) shape.vertices[i][3] = normals[i];
  return shape;
}

}  // namespace

TEST(Repair, GoodNormalsAreKept) {
  const Model model = load(QuakeFile{.shape = octahedron()}.bytes());
  EXPECT_EQ(model.details.normals, NormalSource::Stored);
  expectRightSideOut(model);
}

TEST(Repair, InwardNormalsAreFlipped) {
  const Model model = load(
      GameStudioFile{.shape = withNormals({143, 52, 104, 32, 84, 5}), .frameTypes = {2}}.bytes());
  EXPECT_EQ(model.details.normals, NormalSource::Flipped);
  expectRightSideOut(model);
}

TEST(Repair, EqualRotatedAndInvalidNormalsAreRecomputed) {
  for (const Shape& shape : {withNormals({}), withNormals({32, 104, 143, 52, 5, 84}),
                             withNormals({52, 143, 32, 104, 5, 162})}) {
    for (const File& file : {QuakeFile{.shape = shape}.bytes(),
                             GameStudioFile{.shape = shape, .frameTypes = {2}}.bytes()}) {
      const Model model = load(file);
      EXPECT_NE(warning(model.warnings, "bad-normals"), "");
      expectRightSideOut(model);
    }
  }
}

TEST(Repair, VerticesSplitAlongASeamGetOneNormal) {
  constexpr int kInvalid = 200;
  const Shape fold{{{20, 20, 0, kInvalid},
                    {20, 20, 10, kInvalid},
                    {20, 30, 0, kInvalid},
                    {20, 20, 10, kInvalid},
                    {20, 20, 0, kInvalid},
                    {30, 10, 0, kInvalid}},
                   {{0, 1, 2}, {3, 4, 5}}};
  for (const File& file : {QuakeFile{.shape = fold}.bytes(),
                           GameStudioFile{.shape = fold, .frameTypes = {2}}.bytes()}) {
    const Model model = load(file);
    EXPECT_EQ(model.normal(0, 0), model.normal(0, 4));
    EXPECT_EQ(model.normal(0, 1), model.normal(0, 3));
    EXPECT_NE(model.normal(0, 2), model.normal(0, 5));
  }
}

TEST(Repair, AMirroredModelIsRightSideOutWhicheverWayItWasWound) {
  Shape rewound = octahedron();
  for (auto& triangle : rewound.triangles) std::swap(triangle[0], triangle[1]);
  for (const Shape& shape : {octahedron(), rewound})
    expectRightSideOut(load(QuakeFile{.scale = {-1, 1, 1}, .shape = shape}.bytes()));
}

TEST(Normals, EveryTableNormalSurvivesBothEncodings) {
  for (NormalCode code = 0; code < kTableNormals; ++code) {
    const glm::vec3 normal = decodeNormal(code);
    EXPECT_EQ(encodeTableNormal(normal), code);
    EXPECT_GT(glm::dot(decodeNormal(encodeFineNormal(normal)), normal), 0.9995F);
    EXPECT_LT(glm::dot(decodeNormal(oppositeNormal(code)), normal), -0.9999F);
  }
}

}  // namespace mdl::test
