#pragma once

#include <cstdint>

#include "base/problems.h"

namespace mdl {

// The counts and the packing that Quake's header has, and that GameStudio's kept in the same order.
struct QuakeHeader {
  glm::vec3 scale{};
  glm::vec3 offset{};
  int32_t skins = 0;
  int32_t skinWidth = 0;
  int32_t skinHeight = 0;
  int32_t vertices = 0;
  int32_t triangles = 0;
  int32_t frames = 0;
  int32_t coordinates = 0;

  // The six fields from `skins` to `frames`.
  void readCounts(Reader& file) {
    for (int32_t* field : {&skins, &skinWidth, &skinHeight, &vertices, &triangles, &frames})
      *field = file.i32();
  }

  Failure check(int64_t leastCoordinates, int64_t mostCoordinates) const {
    return checkCounts({{"skins", skins, 0, limits::kSkins},
                        {"triangles", triangles, 0, limits::kTriangles},
                        {"vertices", vertices, 1, limits::kVertices},
                        {"skin coordinates", coordinates, leastCoordinates, mostCoordinates},
                        {"frames", frames, 1, limits::kPoses}});
  }
};

}  // namespace mdl
