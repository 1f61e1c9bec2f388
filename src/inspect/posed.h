#pragma once

#include <array>
#include <glm/geometric.hpp>

#include "view/scene.h"

// A model's shape at one moment, worked out on the CPU.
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

inline glm::vec3 posedPosition(const Model& model, const PoseBlend& poses, uint32_t vertex) {
  return glm::mix(model.position(poses.from, vertex), model.position(poses.to, vertex),
                  poses.amount);
}

// A unit vector. Where opposite normals cancel out, it is the first of them.
inline glm::vec3 posedNormal(const Model& model, const PoseBlend& poses, uint32_t vertex) {
  const glm::vec3 from = model.normal(poses.from, vertex);
  const glm::vec3 blended = glm::mix(from, model.normal(poses.to, vertex), poses.amount);
  return glm::normalize(glm::length(blended) > 0.01F ? blended : from);
}

}  // namespace mdl
