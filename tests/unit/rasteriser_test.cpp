#include "raster/rasteriser.h"

#include <gtest/gtest.h>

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

}  // namespace mdl::test
