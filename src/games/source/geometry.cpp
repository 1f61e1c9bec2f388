#include "games/source/geometry.h"

#include "games/source/flexes.h"
#include "meshes/bound_meshes.h"

namespace mdl::source {
namespace {

constexpr size_t kMostInAMesh = 65'536;  // A triangle names a vertex in 16 bits.

// Some tangents have no length, and then any direction along the surface will do.
glm::vec4 unitTangent(const glm::vec4& stored, const glm::vec3& normal) {
  glm::vec3 along(stored);
  if (!isUsablePoint(along) || glm::length(along) < 1e-6F)
    along =
        glm::cross(normal, std::fabs(normal.z) < 0.9F ? glm::vec3(0, 0, 1) : glm::vec3(1, 0, 0));
  return {glm::normalize(along), stored.w < 0 ? -1 : 1};
}

glm::vec2 irisUvOf(const Iris& iris, const glm::vec3& position) {
  const glm::vec3 out = position - iris.centre;
  return glm::clamp(0.5F - glm::vec2(glm::dot(iris.right, out), glm::dot(iris.up, out)), -kFurthest,
                    kFurthest);
}

class GeometryBuilder {
 public:
  GeometryBuilder(const Studio& studio, const Vvd& vvd) : vvd_(vvd) {
    skeleton.bones = studio.bones;
    skeleton.morphs = emptyMorphs(studio);
  }

  // It takes only the vertices that its triangles use.
  void addMesh(const StudioMesh& stored, const std::vector<uint16_t>& triangles) {
    Mesh mesh{.corners = {},
              .indices = {},
              .material = stored.slot,
              .bodyGroup = stored.bodyGroup,
              .submodel = stored.submodel};
    const auto first = static_cast<uint32_t>(skeleton.vertices.size());
    const size_t count =
        triangles.empty() ? 0 : *std::max_element(triangles.begin(), triangles.end()) + 1;
    std::vector<uint32_t> numbers(count, kUnused);
    mesh.indices.reserve(triangles.size());
    std::array<std::optional<Vvd::Vertex>, 3> read;
    for (size_t i = 0; i < triangles.size(); i += 3) {
      const std::array<uint16_t, 3> corners{triangles[i], triangles[i + 2], triangles[i + 1]};
      bool isUsable = true;
      for (size_t k = 0; k < 3; ++k) {
        if (numbers[corners[k]] != kUnused) continue;
        read[k] = vvd_.vertex(stored.firstVertex + corners[k], skeleton.bones.size());
        isUsable &= read[k].has_value();
      }
      if (!isUsable) {
        ++leftOut;
        continue;
      }
      for (size_t k = 0; k < 3; ++k) {
        uint32_t& number = numbers[corners[k]];
        if (number == kUnused) number = addVertex(*read[k], stored, mesh);
        mesh.indices.push_back(number - first);
      }
    }
    if (mesh.indices.empty()) return;
    finishNormals(mesh, skeleton.vertices);
    for (size_t i = first; i < skeleton.vertices.size(); ++i)
      skeleton.tangents[i] = unitTangent(skeleton.tangents[i], skeleton.vertices[i].normal);
    addMoves(stored, numbers, skeleton.morphs);
    meshes.push_back(std::move(mesh));
  }

  Skeleton skeleton;
  std::vector<Mesh> meshes;
  uint32_t leftOut = 0;

 private:
  uint32_t addVertex(const Vvd::Vertex& vertex, const StudioMesh& stored, Mesh& mesh) {
    mesh.corners.push_back({static_cast<uint32_t>(skeleton.vertices.size()), vertex.uv});
    if (stored.iris) mesh.secondUvs.push_back(irisUvOf(*stored.iris, vertex.bound.position));
    skeleton.vertices.push_back(vertex.bound);
    skeleton.tangents.push_back(vertex.tangent);
    return mesh.corners.back().vertex;
  }

  const Vvd& vvd_;
};

Failure checkFit(const Studio& studio, const Vvd& vvd, const MeshTriangles& triangles) {
  int64_t corners = 0;
  int64_t vertices = 0;
  uint64_t moves = 0;
  for (size_t i = 0; i < triangles.size(); ++i) {
    const StudioMesh& mesh = studio.meshes[i];
    if (triangles[i].empty()) continue;
    if (mesh.firstVertex + mesh.vertices > vvd.size())
      return damaged({"it has fewer vertices than the model's meshes need"});
    corners += std::ssize(triangles[i]);
    vertices += std::min<int64_t>({mesh.vertices, kMostInAMesh, std::ssize(triangles[i])});
    for (const Flex& flex : mesh.flexes)
      moves += flex.moves.size() / flex.moveSize * (flex.secondMorph ? 2 : 1);
  }
  if (Failure failure = checkCounts({{"triangles", corners / 3, 0, limits::kTriangles},
                                     {"vertices", vertices, 0, limits::kVertices}}))
    return failure;
  // A list may take twice its size while it grows.
  return checkRoom(2 *
                   (corners * sizeof(uint32_t) + vertices * (sizeof(Vvd::Vertex) + sizeof(Corner)) +
                    moves * sizeof(Morph::Move)));
}

}  // namespace

Failure setGeometry(Model& model, const Studio& studio, const Vvd& vvd,
                    const MeshTriangles& triangles) {
  if (Failure failure = checkFit(studio, vvd, triangles)) return failure;
  GeometryBuilder built(studio, vvd);
  for (size_t i = 0; i < triangles.size(); ++i) built.addMesh(studio.meshes[i], triangles[i]);

  model.vertexCount = built.skeleton.vertices.size();
  model.skeleton = std::make_shared<Skeleton>(std::move(built.skeleton));
  model.meshes = std::move(built.meshes);
  model.isCarrier = model.meshes.empty();
  model.bodyGroups = studio.bodyGroups;
  model.details.triangles = 0;
  for (const Mesh& mesh : model.meshes) {
    Submodel& submodel = model.bodyGroups[mesh.bodyGroup].submodels[mesh.submodel];
    submodel.vertices += mesh.corners.size();
    submodel.triangles += mesh.indices.size() / 3;
    model.details.triangles += mesh.indices.size() / 3;
  }
  std::erase_if(model.warnings, [](const Diagnostic& warning) {
    return warning.code == std::string_view(kBadTriangles);
  });
  if (built.leftOut > 0) model.warnings.push_back(leftOutWarning(built.leftOut));
  return {};
}

}  // namespace mdl::source
