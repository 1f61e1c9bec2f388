#pragma once

#include <string>
#include <vector>

#include "inspect/triangles.h"

// Shapes for other programs, which have Y up and face +Z. Units stay the game's.
namespace mdl {

// A rotation. Swapping two axes instead would mirror the model.
inline glm::vec3 toYUp(const glm::vec3& v) {
  return {v.y, v.z, v.x};
}

// A part's place, for its Y-up shapes.
glm::mat4 toYUp(const glm::mat4& transform);

// For each corner of the mesh, in the model's own space.
std::vector<glm::vec3> cornerPositions(const Posed& posed, const Mesh& mesh);
std::vector<glm::vec3> cornerNormals(const Posed& posed, const Mesh& mesh);
// Chrome gets those that it has from the front.
std::vector<glm::vec2> cornerUvs(const Posed& posed, const Mesh& mesh, int skin);

// Those that are on show, which are all that is exported.
std::vector<const Mesh*> shownMeshes(const Part& part);

// The scene's present pose as Wavefront OBJ. Its meshes, counted across the parts that
// are shown, use the materials "material0", "material1" and so on from `materialFile`.
std::string objText(const Scene& scene, std::string_view materialFile, float scale = 1);

}  // namespace mdl
