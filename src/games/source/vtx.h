#pragma once

#include "games/source/studio.h"

// A ".vtx" has a model's triangles, for each level of detail.
namespace mdl::source {

struct VtxHeader {
  uint32_t checksum;
  int levels;
};

Result<VtxHeader> readVtxHeader(Bytes bytes);

// For each of the studio's meshes, three of its own vertices for each triangle, clockwise.
using MeshTriangles = std::vector<std::vector<uint16_t>>;

Result<MeshTriangles> readTriangles(Bytes bytes, const Studio& studio, int level);

}  // namespace mdl::source
