#include "games/iqm/meshes.h"

#include <algorithm>
#include <cstring>
#include <glm/gtc/packing.hpp>

#include "rigs/rig_loading.h"

namespace mdl::iqm {
namespace {

constexpr uint64_t kArraySize = 20;
constexpr uint64_t kMeshSize = 24;
constexpr uint64_t kTriangleSize = 12;

enum Kind : uint8_t { kPositions, kUvs, kNormals, kTangents, kIndices, kWeights, kKinds };
enum Type : uint8_t { kI8, kU8, kI16, kU16, kI32, kU32, kHalf, kFloat, kDouble };
constexpr uint8_t kTypeSizes[] = {1, 1, 2, 2, 4, 4, 2, 4, 8};

// One value or more for each vertex.
struct Array {
  Reader values{{}};
  Type type = kFloat;
  uint32_t components = 0;  // 0 if the file has no such array

  // With 0 for the components that it lacks.
  glm::vec4 operator[](uint32_t vertex) const {
    Reader at = values.at(uint64_t{vertex} * components * kTypeSizes[type]);
    glm::vec4 value(0);
    for (uint32_t k = 0; k < std::min(components, 4U); ++k) value[static_cast<int>(k)] = read(at);
    return value;
  }

  float read(Reader& at) const {
    switch (type) {
      case kI8:
        return static_cast<int8_t>(at.u8());
      case kU8:
        return at.u8();
      case kI16:
        return at.i16();
      case kU16:
        return at.u16();
      case kI32:
        return static_cast<float>(at.i32());
      case kU32:
        return static_cast<float>(at.u32());
      case kHalf:
        return glm::unpackHalf1x16(at.u16());
      case kFloat:
        return at.f32();
      case kDouble:
        break;
    }
    double value = 0;
    std::memcpy(&value, at.take(sizeof value).data(), sizeof value);
    return static_cast<float>(std::clamp(value, -1e30, 1e30));
  }
};

using Arrays = std::array<Array, kKinds>;

Result<Arrays> readArrays(const Reader& file, const Header& header, Rig& rig) {
  Reader records = recordsOf(file, header.arrays, kArraySize);
  if (records.failed()) return endsIn("its vertex arrays", file);
  Arrays arrays;
  while (records.remaining() > 0) {
    const uint32_t kind = records.u32();
    records.skip(4);  // flags
    const uint32_t type = records.u32();
    const uint32_t components = records.u32();
    const uint32_t offset = records.u32();
    const bool isUsual =
        type <= kU8 || type == kI32 || type == kU32 ? kind > kNormals : type == kFloat;
    rig.hasRareArrayFormat |= !isUsual;
    if (kind >= kKinds || kind == kTangents) continue;
    if (type > kDouble || components > 16)
      return damaged({"a vertex array has ", components, " values of type ", type});
    arrays[kind] = {
        recordsOf(file, {header.vertices, offset}, uint64_t{components} * kTypeSizes[type]),
        static_cast<Type>(type), components};
    if (arrays[kind].values.failed()) return endsIn("its vertices", file);
  }
  if (arrays[kPositions].components == 0)
    return damaged({"it has meshes, and no positions for them"});
  return arrays;
}

// Weights are divided by their real sum. A vertex with none stays where it is.
SkinnedVertex vertexAt(const Arrays& arrays, uint32_t number, Model& model) {
  SkinnedVertex vertex{arrays[kPositions][number], arrays[kNormals][number],
                       arrays[kWeights][number]};
  if (arrays[kWeights].components == 0 && arrays[kIndices].components > 0) vertex.weights.x = 1;
  const glm::vec4 indices = arrays[kIndices][number];
  for (int k = 0; k < 4; ++k) {
    const bool counts = vertex.weights[k] > 1e-9F && vertex.weights[k] < 1e12F && indices[k] >= 0 &&
                        indices[k] < static_cast<float>(*model.details.bones);
    vertex.bones[k] = counts ? static_cast<uint8_t>(indices[k]) : 0;
    if (!counts) vertex.weights[k] = 0;
  }
  const float sum = glm::dot(vertex.weights, glm::vec4(1));
  vertex.weights = sum > 0 ? vertex.weights / sum : glm::vec4(1, 0, 0, 0);
  if (sum == 0) vertex.bones[0] = stillBone(*model.skeleton);
  return vertex;
}

// Triangles count through all the file's vertices, and need not keep to their mesh's own run. So
// `run`, which is a first vertex and an end, grows to hold them.
std::vector<uint32_t> readTriangles(Reader triangles, uint32_t vertices, glm::uvec2& run) {
  std::vector<uint32_t> indices;
  while (triangles.remaining() > 0) {
    const glm::uvec3 corners{triangles.u32(), triangles.u32(), triangles.u32()};
    const auto [low, high] = std::minmax({corners.x, corners.y, corners.z});
    if (high >= vertices) continue;
    run = run.x < run.y ? glm::uvec2(std::min(run.x, low), std::max(run.y, high + 1))
                        : glm::uvec2(low, high + 1);
    indices.insert(indices.end(), {corners.x, corners.z, corners.y});
  }
  for (uint32_t& index : indices) index -= run.x;
  return indices;
}

}  // namespace

Failure readMeshes(const Reader& file, const Header& header, Model& model) {
  Rig& rig = rigOf(model);
  const Result<Arrays> arrays = readArrays(file, header, rig);
  if (!arrays) return arrays.error();
  Reader records = recordsOf(file, header.meshes, kMeshSize);
  const Reader triangles = recordsOf(file, header.triangles, kTriangleSize);
  if (records.failed() || triangles.failed()) return endsIn("its meshes", file);
  rig.lacksNormals = (*arrays)[kNormals].components == 0;
  rig.lacksArrays = (*arrays)[kUvs].components == 0 ||
                    (header.frames.count > 0 &&
                     std::min((*arrays)[kIndices].components, (*arrays)[kWeights].components) == 0);

  int64_t stated = 0;
  for (uint32_t number = 0; number < header.meshes.count; ++number) {
    NamedSurface surface{
        nameAt(file, header, records.u32()), {nameAt(file, header, records.u32())}, number};
    const uint32_t first = std::min(records.u32(), header.vertices);
    glm::uvec2 run(first, first + std::min(records.u32(), header.vertices - first));
    Reader own = triangles.at(records.u32() * kTriangleSize);
    const uint32_t count = records.u32();
    if (!own.has(count * kTriangleSize))
      return damaged(
          {nth("mesh", number, header.meshes.count), " has triangles that do not exist"});
    Mesh mesh{{}, readTriangles(own.records(count, kTriangleSize), header.vertices, run)};
    if (Failure failure = checkCounts(
            {{"triangles", stated += count, 0, limits::kTriangles},
             {"vertices", int64_t{model.vertexCount} + run.y - run.x, 0, limits::kVertices}}))
      return failure;
    std::vector<SkinnedVertex> vertices;
    for (uint32_t i = run.x; i < run.y && !mesh.indices.empty(); ++i) {
      vertices.push_back(vertexAt(*arrays, i, model));
      mesh.corners.push_back({0, (*arrays)[kUvs][i]});
      if (!isUsablePoint(vertices.back().position))
        return damaged(
            {"the position of ", nth("vertex", i, header.vertices), " is not a usable number"});
    }
    addRigMesh(model, std::move(mesh), std::move(vertices), std::move(surface));
  }
  return finishRig(model, stated, header.vertices);
}

}  // namespace mdl::iqm
