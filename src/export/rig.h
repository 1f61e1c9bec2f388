#pragma once

#include "export/geometry.h"

// A skeleton for other programs, with Y up as in geometry.h.
namespace mdl {

// A mesh's corners as they are bound. No bone is named twice, and one without weight is 0.
struct BoundCorners {
  std::vector<glm::vec3> positions;
  std::vector<glm::vec3> normals;
  std::vector<std::array<uint8_t, 4>> bones;
  std::vector<glm::vec4> weights;
  std::vector<glm::vec4> tangents;  // as glTF has them, if the skeleton has any
};
BoundCorners boundCorners(const Skeleton& skeleton, const Mesh& mesh);

// How a morph changes each corner of a mesh. Both are empty if it changes none.
struct CornerMoves {
  std::vector<glm::vec3> positions;
  std::vector<glm::vec3> normals;
};
CornerMoves cornerMoves(const Morph& morph, const Mesh& mesh);

std::vector<glm::mat4> inverseBinds(const Skeleton& skeleton);

// Ten numbers for each bone in one pose, then for each in the next: its position, its rotation as
// x, y, z and w, and its scale. The aim and the controllers are in them, and the legs' own clip is
// not.
std::vector<float> jointNumbers(const Model& model, uint32_t first, uint32_t count,
                                PoseInputs inputs);

}  // namespace mdl
