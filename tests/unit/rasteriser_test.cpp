#include "raster/rasteriser.h"

#include <gtest/gtest.h>

#include "export/geometry.h"
#include "fixtures.h"
#include "view/view_parameters.h"

namespace mdl::test {

// Rounding then puts corners in the very plane of the camera. The sanitiser watches for NaN.
TEST(Rasteriser, ASpeckFarFromTheOriginIsStillAPicture) {
  const Shape fan{{{0, 0, 0, 0}, {200, 0, 0, 0}, {0, 200, 0, 0}, {200, 200, 0, 0}},
                  {{0, 1, 2}, {0, 2, 1}, {0, 1, 3}, {0, 3, 1}, {0, 2, 3}, {0, 3, 2}}};
  Viewer viewer =
      viewing({.scale = {-2e-16F, -3e-16F, 0}, .offset = {0, 4e-45F, 32967}, .shape = fan});
  for (int yaw = 0; yaw < 360; yaw += 15) {
    viewer.setParameter("camera", join({yaw, ",50,1"}));
    EXPECT_EQ(rasterise(viewer.scene(1), 4, 4).pixels.size(), 64);
  }
}

TEST(Rasteriser, PaintingEachPixelKeepsTheSmoothOutlineAndTheColours) {
  Viewer viewer = viewing({.shape = octahedron()});
  viewer.setParameter("camera", "30,20,1.2");
  const Image fine = rasterise(viewer.scene(1), 301, 301);
  const Image quick = rasterise(viewer.scene(1), 301, 301, {}, Painting::EachPixel);
  int partlyCovered = 0;
  int difference = 0;
  for (size_t i = 0; i < fine.pixels.size(); ++i) {
    difference += std::abs(fine.pixels[i] - quick.pixels[i]);
    if (i % 4 != 3) continue;
    ASSERT_EQ(fine.pixels[i], quick.pixels[i]) << "pixel " << i / 4;
    partlyCovered += fine.pixels[i] % 255 != 0 ? 1 : 0;
  }
  EXPECT_GT(partlyCovered, 200);
  EXPECT_LT(difference, std::ssize(fine.pixels) / 4);
}

TEST(Scene, AHeldModelIsDrawnAndExportedBesideItsHolderWhileItHasThePose) {
  const auto holder =
      open(QuakeFile{.shape = octahedron(), .frames = framesNamed({"a1", "a2"})}.bytes());
  const float width = holder->model.poses[0].bounds.size().y;
  Viewer viewer;
  const auto covered = [&](const char* frame) {
    viewer.show(holder);
    for (const auto& [name, value] :
         parseFragment(join({"camera=0,0,0.3&projection=ortho&frame=", frame})))
      viewer.setParameter(name, value);
    viewer.settle();
    const Image image = rasterise(viewer.scene(1), 96, 96);
    int sum = 0;
    for (size_t i = 3; i < image.pixels.size(); i += 4) sum += image.pixels[i];
    return sum;
  };
  const File beside = QuakeFile{.offset = {0, 1.5F * width, 0}, .shape = octahedron()}.bytes();
  ASSERT_TRUE(holder->take("held.mdl", beside, Choice::Kind::Hold));
  const int alone = covered("1");
  const auto linesOfObj = [&] { return split(objText(viewer.scene(1), "a.mtl"), "\n").size(); };
  const size_t lines = linesOfObj();
  EXPECT_NEAR(covered("0"), 2 * alone, 0.1 * alone);
  EXPECT_GT(linesOfObj(), lines);
  // Y is the model's left, which is X in an export.
  EXPECT_TRUE(
      contains(objText(viewer.scene(1), "a.mtl"), join({"\nv ", decimal(2.5 * width), " "})));
}

}  // namespace mdl::test
