#pragma once

#include <string>
#include <vector>

#include "inspect/posed.h"

// Shapes for other programs, which have Y up and face +Z. Units stay the game's.
namespace mdl {

// A rotation. Swapping two axes instead would mirror the model.
inline glm::vec3 toYUp(const glm::vec3& v) {
  return {v.y, v.z, v.x};
}

// A part's place, for its Y-up shapes.
glm::mat4 toYUp(const glm::mat4& transform);

// For each corner of the mesh, in the model's own space.
std::vector<glm::vec3> cornerPositions(const Model& model, const Mesh& mesh,
                                       const PoseBlend& poses);
std::vector<glm::vec3> cornerNormals(const Model& model, const Mesh& mesh, const PoseBlend& poses);

// The scene's present pose as Wavefront OBJ. Its meshes, counted across the parts that
// are shown, use the materials "material0", "material1" and so on from `materialFile`.
std::string objText(const Scene& scene, std::string_view materialFile);

}  // namespace mdl
