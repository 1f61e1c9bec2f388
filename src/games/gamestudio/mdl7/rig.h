#pragma once

#include <glm/mat4x4.hpp>
#include <string>
#include <vector>

#include "base/problems.h"
#include "model/model.h"

// What an MDL7 says about movement, with its groups merged into one list of vertices.
namespace mdl::mdl7 {

inline constexpr uint16_t kNone = 65535;

struct Vertex {
  glm::vec3 position{0};
  glm::vec3 normal{0};
  uint32_t link = kNone;  // in the base mesh, a bone; in a frame, the vertex that it replaces
};

struct Weight {
  uint32_t vertex;
  uint32_t bone;
  float amount;
};

struct Transform {
  glm::mat4 matrix;  // in model space; the identity leaves the bone at rest
  uint32_t bone;
};

// A frame lists only what differs from the base mesh.
struct RigFrame {
  std::string name;
  std::vector<Vertex> replacements;
  std::vector<Transform> transforms;
};

struct Rig {
  std::vector<uint16_t> parents;   // of each bone
  std::vector<glm::vec3> offsets;  // of each bone from its parent, at rest
  std::vector<Vertex> vertices;
  std::vector<Weight> weights;
  std::vector<RigFrame> frames;
};

// Gives `model` a pose for each frame, or one for the base mesh if there are none. Positions are
// packed into 16 bits across each pose's own box. Vertex numbers in `rig` must exist; bones need
// not.
Failure bakePoses(const Rig& rig, Model& model, MemoryBudget& budget);

}  // namespace mdl::mdl7
