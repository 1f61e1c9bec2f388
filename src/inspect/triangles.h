#pragma once

#include <array>
#include <glm/geometric.hpp>

#include "view/scene.h"

// Ways to name a model's triangles, and to go through them.
namespace mdl {

struct TriangleId {
  uint32_t mesh = 0;
  uint32_t triangle = 0;

  bool operator==(const TriangleId&) const = default;
};

inline std::array<Corner, 3> cornersOf(const Model& model, const TriangleId& id) {
  const Mesh& mesh = model.meshes[id.mesh];
  const uint32_t* indices = &mesh.indices[size_t{3} * id.triangle];
  return {mesh.corners[indices[0]], mesh.corners[indices[1]], mesh.corners[indices[2]]};
}

template <typename Visit>
void forEachTriangleId(const Model& model, Visit visit) {
  for (uint32_t mesh = 0; mesh < model.meshes.size(); ++mesh) {
    for (uint32_t i = 0; i < model.meshes[mesh].indices.size() / 3; ++i) visit(TriangleId{mesh, i});
  }
}

// The same, for those that are on show.
template <typename Visit>
void forEachTriangleId(const Posed& posed, Visit visit) {
  forEachTriangleId(posed.model(), [&](const TriangleId& id) {
    if (posed.shows(posed.model().meshes[id.mesh])) visit(id);
  });
}

}  // namespace mdl
