#include <gtest/gtest.h>

#include "fixtures.h"
#include "inspect/guides.h"
#include "inspect/picking.h"

namespace mdl::test {
namespace {

Guides guidesOf(Viewer& viewer, const char* names) {
  viewer.setParameter("guides", names);
  return buildGuides(viewer.scene(1), viewer.camera(1).framing, std::nullopt);
}

Bounds boundsOf(const std::vector<GuideVertex>& vertices) {
  Bounds box;
  for (const GuideVertex& vertex : vertices) box.add(vertex.position);
  return box;
}

}  // namespace

TEST(Picking, FindsTheTriangleThatFacesTheCameraUnderThePoint) {
  Viewer viewer = viewing({.shape = octahedron()});
  viewer.setParameter("camera", "front");
  const Model& model = viewer.document()->model;
  const glm::vec3 centre = viewer.camera(1).framing.centre;
  for (const glm::vec2 point : {glm::vec2(0.1, 0.1), {-0.1, 0.1}, {0.1, -0.1}}) {
    const std::optional<TriangleId> picked = pickOnModel(viewer.scene(1), point);
    ASSERT_TRUE(picked);
    glm::vec3 outward(0);
    for (const Corner& corner : cornersOf(model, picked.value_or(TriangleId())))
      outward += model.position(0, corner.vertex) - centre;
    EXPECT_EQ(glm::sign(outward), glm::sign(glm::vec3(1, point)));
  }
  EXPECT_FALSE(pickOnModel(viewer.scene(1), {0.99, 0.99}));
}

TEST(Picking, IgnoresASideThatIsNotDrawn) {
  Viewer viewer = viewing({});
  viewer.setParameter("camera", "front");
  EXPECT_TRUE(pickOnModel(viewer.scene(1), {-0.2, -0.2}));
  viewer.setParameter("camera", "back");
  EXPECT_FALSE(pickOnModel(viewer.scene(1), {0.2, -0.2}));
}

TEST(Picking, AskingAgainStepsThroughTrianglesThatShareTexels) {
  const Model model =
      load(QuakeFile{.shape = {.triangles = {{0, 1, 2}, {2, 1, 0}}}, .firstCoordinate = {0, 0, 1}}
               .bytes());
  const auto [a, b, c] = placeOnSkin({&model}, {});
  const glm::vec2 middle = (a + b + c) / 3.0F;
  EXPECT_EQ(pickOnSkin({&model}, middle, std::nullopt), (TriangleId{0, 0}));
  EXPECT_EQ(pickOnSkin({&model}, middle, TriangleId{0, 0}), (TriangleId{0, 1}));
  EXPECT_EQ(pickOnSkin({&model}, middle, TriangleId{0, 1}), (TriangleId{0, 0}));
  EXPECT_FALSE(pickOnSkin({&model}, {0.99, 0.99}, std::nullopt));
}

TEST(Guides, TheBoundsFollowThePoseAndThePlayerBoxIsQuakes) {
  Viewer viewer = viewing({.frames = framesNamed(numbered("walk", 3))});
  viewer.setParameter("frame", "1.5");
  EXPECT_EQ(boundsOf(guidesOf(viewer, "bounds").lines).max, glm::vec3(1.5, 10, 10));
  const Bounds player = boundsOf(guidesOf(viewer, "player").lines);
  EXPECT_EQ(player.min, glm::vec3(-16, -16, -24));
  EXPECT_EQ(player.max, glm::vec3(16, 16, 32));
}

TEST(Guides, ANormalStartsAtEachVertex) {
  Viewer viewer = viewing({});
  const std::vector<GuideVertex> lines = guidesOf(viewer, "normals").lines;
  ASSERT_EQ(lines.size(), 6);
  EXPECT_EQ(lines[2].position, glm::vec3(0, 0, 10));
  EXPECT_NEAR(glm::normalize(lines[3].position - lines[2].position).x, 1, 1e-3);
}

TEST(Guides, OneThatTheFormatLacksDrawsNothing) {
  Viewer viewer = viewing({});
  const Guides guides = guidesOf(viewer, "bones,strips");
  EXPECT_TRUE(guides.faces.empty() && guides.lines.empty() && guides.linesOnTop.empty());
}

}  // namespace mdl::test
