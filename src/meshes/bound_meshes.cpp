#include "meshes/bound_meshes.h"

namespace mdl {

namespace {

bool hasDirection(const glm::vec3& v) {
  return isUsablePoint(v) && glm::length(v) > 1e-12F;
}

// For each corner, the sum of the normals of its faces.
std::vector<glm::vec3> faceNormals(const Mesh& mesh, const std::vector<SkinnedVertex>& vertices) {
  std::vector<glm::vec3> faces(mesh.corners.size(), glm::vec3(0));
  const auto at = [&](size_t i) { return vertices[mesh.corners[mesh.indices[i]].vertex].position; };
  for (size_t i = 0; i < mesh.indices.size(); i += 3) {
    const glm::vec3 face = glm::cross(at(i + 1) - at(i), at(i + 2) - at(i));
    for (size_t k = 0; k < 3; ++k) faces[mesh.indices[i + k]] += face;
  }
  return faces;
}

}  // namespace

void finishNormals(const Mesh& mesh, std::vector<SkinnedVertex>& vertices) {
  std::vector<glm::vec3> faces;  // Most meshes never need them.
  for (size_t i = 0; i < mesh.corners.size(); ++i) {
    glm::vec3& normal = vertices[mesh.corners[i].vertex].normal;
    if (!hasDirection(normal)) {
      if (faces.empty()) faces = faceNormals(mesh, vertices);
      normal = faces[i];
    }
    normal = hasDirection(normal) ? glm::normalize(normal) : glm::vec3(0, 0, 1);
  }
}

Diagnostic leftOutWarning(uint32_t triangles) {
  return {kBadTriangles, join({"Left out ", counted(triangles, "triangle"),
                               " with a vertex or a bone that does not exist."})};
}

}  // namespace mdl
