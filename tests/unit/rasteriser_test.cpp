#include "raster/rasteriser.h"

#include <gtest/gtest.h>

#include "export/geometry.h"
#include "fixtures.h"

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

TEST(Scene, APartIsDrawnAndExportedAtItsOwnPlace) {
  Viewer viewer = viewing({.shape = octahedron()});
  viewer.setParameter("camera", "0,0,0.3");
  viewer.setParameter("projection", "ortho");
  Scene scene = viewer.scene(1);
  const auto covered = [&] {
    const Image image = rasterise(scene, 64, 64);
    int sum = 0;
    for (size_t i = 3; i < image.pixels.size(); i += 4) sum += image.pixels[i];
    return sum;
  };
  const int alone = covered();
  const float width = scene.parts[0].model().poses[0].bounds.size().y;
  Part& second = scene.parts.add(scene.parts[0]);
  second.transform[3].y = width;
  EXPECT_NEAR(covered(), 2 * alone, 0.05 * alone);
  // Y is the model's left, which is X in an export.
  EXPECT_TRUE(contains(objText(scene, "a.mtl"), join({"\nv ", decimal(2 * width), " "})));
  second.isShown = false;
  EXPECT_EQ(covered(), alone);
}

}  // namespace mdl::test
