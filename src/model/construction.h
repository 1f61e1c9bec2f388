#pragma once

#include <array>
#include <cstdint>
#include <glm/vec3.hpp>
#include <vector>

namespace mdl {

// One strip or fan of an MD2's draw list.
struct DrawRun {
  bool isFan = false;
  uint32_t first = 0;  // in Construction::runVertices
  uint32_t count = 0;

  // The places in the run of its triangle number `i`, clockwise.
  std::array<uint32_t, 3> triangle(uint32_t i) const {
    if (isFan) return {0, i + 1, i + 2};
    return {i + i % 2, i + 1 - i % 2, i + 2};
  }
};

// Bits that say how a Quake triangle is mapped.
inline constexpr uint8_t kOnBackHalf = 1;
inline constexpr uint8_t kOnSeam = 2;

// How a file built its model, for the inspector to show. None of it is needed to draw.
// A list is empty where the format has nothing of the kind.
struct Construction {
  std::vector<uint8_t> triangleMarks;  // for each triangle of the first mesh
  std::vector<DrawRun> runs;
  std::vector<uint32_t> runVertices;
  std::vector<uint16_t> boneParents;  // a number past the last bone means none
  std::vector<glm::vec3> joints;      // of each bone, in each pose
};

}  // namespace mdl
