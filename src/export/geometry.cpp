#include "export/geometry.h"

#include "base/encoding.h"
#include "base/text.h"

namespace mdl {
namespace {

void writeLine(std::string& text, const char* keyword, std::initializer_list<float> numbers) {
  text += keyword;
  for (const float number : numbers) text += " " + decimal(number, 6);
  text += '\n';
}

void writeLine(std::string& text, const char* keyword, const glm::vec4& v) {
  writeLine(text, keyword, {v.x, v.y, v.z});
}

}  // namespace

glm::mat4 toYUp(const glm::mat4& transform) {
  const auto column = [&](int k) {
    return glm::vec4(toYUp(glm::vec3(transform[k])), transform[k].w);
  };
  return {column(1), column(2), column(0), column(3)};
}

std::vector<glm::vec3> cornerPositions(const Model& model, const Mesh& mesh,
                                       const PoseBlend& poses) {
  std::vector<glm::vec3> positions(mesh.corners.size());
  for (size_t i = 0; i < positions.size(); ++i)
    positions[i] = toYUp(posedPosition(model, poses, mesh.corners[i].vertex));
  return positions;
}

std::vector<glm::vec3> cornerNormals(const Model& model, const Mesh& mesh, const PoseBlend& poses) {
  std::vector<glm::vec3> normals(mesh.corners.size());
  for (size_t i = 0; i < normals.size(); ++i)
    normals[i] = toYUp(posedNormal(model, poses, mesh.corners[i].vertex));
  return normals;
}

std::string objText(const Scene& scene, std::string_view materialFile) {
  std::string text = join({"mtllib ", printable(materialFile), "\n"});
  uint32_t firstCorner = 1;
  uint32_t meshNumber = 0;
  for (const Part& part : scene.parts) {
    if (!part.isShown) continue;
    const Model& model = part.model();
    const glm::mat4 place = toYUp(part.transform);
    for (const Mesh& mesh : model.meshes) {
      text += join({"o mesh", decimal(meshNumber), "\nusemtl material", decimal(meshNumber), "\n"});
      for (const glm::vec3& v : cornerPositions(model, mesh, part.poses))
        writeLine(text, "v", place * glm::vec4(v, 1));
      for (const Corner& corner : mesh.corners)
        writeLine(text, "vt", {corner.uv.x, 1 - corner.uv.y});  // v runs upward
      for (const glm::vec3& v : cornerNormals(model, mesh, part.poses))
        writeLine(text, "vn", place * glm::vec4(v, 0));
      for (size_t i = 0; i < mesh.indices.size(); ++i) {
        const std::string corner = decimal(firstCorner + mesh.indices[i]);
        text += join(
            {i % 3 == 0 ? "f " : " ", corner, "/", corner, "/", corner, i % 3 == 2 ? "\n" : ""});
      }
      firstCorner += mesh.corners.size();
      ++meshNumber;
    }
  }
  return text;
}

}  // namespace mdl
