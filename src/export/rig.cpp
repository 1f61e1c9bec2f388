#include "export/rig.h"

#include <algorithm>
#include <utility>

namespace mdl {
namespace {

// glTF's has a length of 1, and its bitangent runs up the image.
glm::vec4 standardTangent(const glm::vec4& tangent) {
  const glm::vec3 way(tangent);
  return {glm::length(way) > 0.01F ? toYUp(glm::normalize(way)) : glm::vec3(1, 0, 0),
          tangent.w < 0 ? 1 : -1};
}

}  // namespace

BoundCorners boundCorners(const Skeleton& skeleton, const Mesh& mesh) {
  BoundCorners all;
  for (const Corner& corner : mesh.corners) {
    auto [position, normal, weights, bones] = skeleton.vertices[corner.vertex];
    for (int k = 3; k >= 0; --k) {
      const auto first =
          static_cast<int>(std::find(bones.begin(), bones.end(), bones[k]) - bones.begin());
      if (first < k) weights[first] += std::exchange(weights[k], 0);
      if (weights[k] == 0) bones[k] = 0;
    }
    all.positions.push_back(toYUp(position));
    all.normals.push_back(toYUp(normal));
    all.bones.push_back(bones);
    all.weights.push_back(weights);
    if (!skeleton.tangents.empty())
      all.tangents.push_back(standardTangent(skeleton.tangents[corner.vertex]));
  }
  return all;
}

CornerMoves cornerMoves(const Morph& morph, const Mesh& mesh) {
  CornerMoves all;
  for (const Morph::Move& move : morph.moves) {
    // Each corner has a vertex of its own, and they follow each other.
    const uint32_t corner = move.vertex - mesh.corners[0].vertex;
    if (corner >= mesh.corners.size()) continue;
    all.positions.resize(mesh.corners.size(), glm::vec3(0));
    all.normals.resize(mesh.corners.size(), glm::vec3(0));
    all.positions[corner] += toYUp(move.position);
    all.normals[corner] += toYUp(move.normal);
  }
  return all;
}

std::vector<glm::mat4> inverseBinds(const Skeleton& skeleton) {
  std::vector<glm::mat4> matrices;
  matrices.reserve(skeleton.bones.size());
  // The last row has to be exact, which inverting does not leave it.
  for (const Bone& bone : skeleton.bones)
    matrices.push_back(toYUp(glm::mat4(glm::mat4x3(bone.inverseBind))));
  return matrices;
}

std::vector<float> jointNumbers(const Model& model, uint32_t first, uint32_t count,
                                PoseInputs inputs) {
  inputs.legsCount = 0;
  std::vector<float> numbers;
  std::vector<Joint> joints(model.bones().size());
  for (uint32_t pose = first; pose < first + count; ++pose) {
    model.motion->placeInParents(model, {pose}, inputs, joints);
    for (const auto& [position, turn, scale] : joints) {
      const glm::quat unit = glm::normalize(turn);
      for (const float number : {position.y, position.z, position.x, unit.y, unit.z, unit.x, unit.w,
                                 scale.y, scale.z, scale.x})
        numbers.push_back(number);
    }
  }
  return numbers;
}

}  // namespace mdl
