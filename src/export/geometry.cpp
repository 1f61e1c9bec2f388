#include "export/geometry.h"

#include "base/encoding.h"
#include "base/text.h"
#include "inspect/standard_maps.h"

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

std::vector<glm::vec3> cornerPositions(const Posed& posed, const Mesh& mesh) {
  std::vector<glm::vec3> positions(mesh.corners.size());
  for (size_t i = 0; i < positions.size(); ++i)
    positions[i] = toYUp(posed.position(mesh.corners[i].vertex));
  return positions;
}

std::vector<glm::vec3> cornerNormals(const Posed& posed, const Mesh& mesh) {
  std::vector<glm::vec3> normals(mesh.corners.size());
  for (size_t i = 0; i < normals.size(); ++i)
    normals[i] = toYUp(posed.normal(mesh.corners[i].vertex));
  return normals;
}

std::vector<glm::vec2> cornerUvs(const Posed& posed, const Mesh& mesh, int skin) {
  const Material& material = posed.model().materialOn(mesh, skin);
  std::vector<glm::vec2> uvs;
  uvs.reserve(mesh.corners.size());
  for (const auto& [vertex, uv] : mesh.corners) {
    if (material.shading) {
      uvs.push_back(standardUv(*material.shading, mesh, uvs.size()));
      continue;
    }
    const glm::vec3 normal = material.reflects ? posed.normal(vertex) : glm::vec3(0);
    uvs.push_back(material.reflects ? glm::vec2(normal.y, -normal.z) * 0.5F + 0.5F
                                    : uv * material.uvScale);
  }
  return uvs;
}

std::vector<const Mesh*> shownMeshes(const Part& part) {
  std::vector<const Mesh*> meshes;
  for (const Mesh& mesh : part.model().meshes) {
    const Model& model = part.model();
    const bool isHidden = model.materialOn(mesh, part.skin).blend == Blend::Hidden;
    if (model.shows(mesh, part.inputs.body) && !isHidden) meshes.push_back(&mesh);
  }
  return meshes;
}

std::string objText(const Scene& scene, std::string_view materialFile, float scale) {
  std::string text = join({"mtllib ", printable(materialFile), "\n"});
  uint32_t firstCorner = 1;
  uint32_t meshNumber = 0;
  for (const Part& part : scene.parts) {
    if (!part.isShown) continue;
    const Posed posed = scene.posed(part);
    const glm::mat4 place = toYUp(part.transform);
    for (const Mesh* shown : shownMeshes(part)) {
      const Mesh& mesh = *shown;
      text += join({"o mesh", decimal(meshNumber), "\nusemtl material", decimal(meshNumber), "\n"});
      for (const glm::vec3& v : cornerPositions(posed, mesh))
        writeLine(text, "v", place * glm::vec4(v, 1) * scale);
      for (const glm::vec2& uv : cornerUvs(posed, mesh, part.skin))
        writeLine(text, "vt", {uv.x, 1 - uv.y});  // v runs upward
      for (const glm::vec3& v : cornerNormals(posed, mesh))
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
