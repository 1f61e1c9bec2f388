#pragma once

#include "export/geometry.h"

// The parts of a scene that move as wholes, for programs that animate a tree of nodes: the limbs
// of a model with tags, and the cards of a sprite. Y is up, as in geometry.h.
namespace mdl {

struct Mover {
  std::string name;
  std::vector<uint32_t> meshes{};   // among the part's shownMeshes()
  std::optional<uint32_t> image{};  // in place of the one on show
  // The poses of the part that have shapes of their own, as far as this mover goes.
  std::vector<uint32_t> shapes{};
  // For each pose of the scene's first part: the number of its shape, and ten numbers for its place
  // as in jointNumbers(). A scale of 0 hides it.
  std::vector<uint32_t> shapeOf{};
  std::vector<float> places{};
};

// Over `count` poses from `first`. None for a part that is only ever morphed or skinned.
std::vector<Mover> moversOf(const Scene& scene, const Part& part, uint32_t first, uint32_t count);

// A mesh of packed poses in the space of its own limb.
struct Shape {
  std::vector<glm::vec3> positions;
  std::vector<glm::vec3> normals;
};
Shape shapeOf(const Model& model, const Mesh& mesh, uint32_t pose);

}  // namespace mdl
