#include "meshes/repair.h"

#include <algorithm>
#include <cstring>
#include <glm/geometric.hpp>
#include <numeric>

namespace mdl {
namespace {

// Mean cosines between stored normals and the surface. Smooth normals on a box give 0.58, and
// normals that an exporter turned by a right angle give about 0.33.
constexpr float kGoodFit = 0.5F;
// Vertices in one place are smoothed together unless their faces meet at more than 60°.
constexpr float kCreaseCosine = 0.5F;
constexpr int kMostTwins = 12;

template <typename Visit>
void forEachTriangle(const Model& model, Visit visit) {
  for (const Mesh& mesh : model.meshes) {
    const auto vertex = [&](size_t i) { return mesh.corners[mesh.indices[i]].vertex; };
    for (size_t i = 0; i < mesh.indices.size(); i += 3)
      visit(vertex(i), vertex(i + 1), vertex(i + 2));
  }
}

glm::vec3 unitOrZero(const glm::vec3& direction) {
  const float length = glm::length(direction);
  return direction * (length > 1e-6F ? 1 / length : 0);
}

// A pose's vertices, centred and scaled to about 1 so that thresholds suit models of any size.
std::vector<glm::vec3> unitPositions(const Model& model, uint32_t pose) {
  const Bounds& bounds = model.poses[pose].bounds;
  const float size = std::max(glm::length(bounds.size()), 1e-12F);
  std::vector<glm::vec3> positions(model.vertexCount);
  for (uint32_t i = 0; i < model.vertexCount; ++i) {
    positions[i] = (model.position(pose, i) - bounds.centre()) / size;
  }
  return positions;
}

// For each vertex, the mean direction of its faces. Zero if it has none, or they cancel out.
// Every load runs this for several poses, so even a build for size inlines what it calls.
[[gnu::flatten]] std::vector<glm::vec3> surfaceNormals(const Model& model, uint32_t pose) {
  const std::vector<glm::vec3> at = unitPositions(model, pose);
  std::vector<glm::vec3> normals(model.vertexCount, glm::vec3(0));
  forEachTriangle(model, [&](uint32_t a, uint32_t b, uint32_t c) {
    const glm::vec3 face = unitOrZero(glm::cross(at[b] - at[a], at[c] - at[a]) * 1e4F);
    for (const uint32_t vertex : {a, b, c}) normals[vertex] += face;
  });
  for (glm::vec3& normal : normals) normal = unitOrZero(normal);
  return normals;
}

// From 1 (stored normals follow the surface) to -1 (they point inward), over a few poses.
float normalFit(const Model& model) {
  const uint32_t step = std::max(1U, model.poseCount() / 3);
  float sum = 0;
  float count = 0;
  for (uint32_t pose = 0; pose < model.poseCount(); pose += step) {
    const std::vector<glm::vec3> surface = surfaceNormals(model, pose);
    for (uint32_t i = 0; i < model.vertexCount; ++i) {
      if (surface[i] == glm::vec3(0)) continue;
      sum += glm::dot(surface[i], model.normal(pose, i));
      ++count;
    }
  }
  return count > 0 ? sum / count : 1;
}

// The first pose's vertices, with those in one place together and in order. It is a radix sort, a
// byte of the place at a time.
std::vector<uint32_t> sortByPlace(const Model& model) {
  const size_t stride = model.vertices.stride();
  std::vector<uint32_t> order(model.vertexCount);
  std::iota(order.begin(), order.end(), 0);
  std::vector<uint32_t> sorted(order.size());
  for (size_t byte = 0; byte < stride / 4 * 3; ++byte) {
    const uint8_t* digits = &model.vertices.bytes()[byte];
    uint32_t starts[257] = {};
    for (const uint32_t vertex : order) ++starts[digits[vertex * stride] + 1];
    std::partial_sum(starts, std::end(starts), starts);
    for (const uint32_t vertex : order) sorted[starts[digits[vertex * stride]]++] = vertex;
    order.swap(sorted);
  }
  return order;
}

// Exporters split vertices along skin seams. Links each vertex to the next one in the same place,
// in a ring, so that seams do not show as creases.
std::vector<uint32_t> findTwins(const Model& model) {
  const std::vector<uint32_t> order = sortByPlace(model);
  const size_t stride = model.vertices.stride();
  const auto at = [&](size_t i) { return &model.vertices.bytes()[order[i] * stride]; };
  std::vector<uint32_t> next(order.size());
  for (size_t i = 0, first = 0; i < order.size(); ++i) {
    const bool isLast = i + 1 == order.size() || std::memcmp(at(i), at(i + 1), stride / 4 * 3) != 0;
    next[order[i]] = order[isLast ? first : i + 1];
    if (isLast) first = i + 1;
  }
  return next;
}

// The work is triangles × poses, which a small file can make endless by piling its triangles on a
// few vertices. Then neighbouring poses share one result. For any real shape this is 1.
uint64_t posesSharingNormals(const Model& model) {
  constexpr uint64_t kMostTrianglesAVertex = 4;
  const uint64_t allowed =
      limits::kComputedVertices + kMostTrianglesAVertex * model.vertices.size();
  uint64_t triangles = 0;
  for (const Mesh& mesh : model.meshes) triangles += mesh.indices.size() / 3;
  return 1 + triangles * model.poseCount() / allowed;
}

void recomputeNormals(Model& model) {
  const bool hasRoom = model.vertices.width() == PackedVertices::Width::Words;
  const auto encode = hasRoom ? encodeFineNormal : encodeTableNormal;
  const std::vector<uint32_t> nextTwin = findTwins(model);
  const uint64_t step = posesSharingNormals(model);
  std::vector<glm::vec3> surface;
  for (uint32_t pose = 0; pose < model.poseCount(); ++pose) {
    if (pose % step == 0) surface = surfaceNormals(model, pose);
    for (uint32_t i = 0; i < model.vertexCount; ++i) {
      glm::vec3 normal = surface[i];
      uint32_t twin = nextTwin[i];
      for (int seen = 0; twin != i && seen < kMostTwins; twin = nextTwin[twin], ++seen) {
        if (glm::dot(surface[twin], surface[i]) > kCreaseCosine) normal += surface[twin];
      }
      model.vertices.setNormal(model.vertexIndex(pose, i), encode(normal));
    }
  }
}

}  // namespace

void reverseTriangles(Model& model) {
  for (Mesh& mesh : model.meshes) {
    for (size_t i = 0; i < mesh.indices.size(); i += 3)
      std::swap(mesh.indices[i], mesh.indices[i + 1]);
  }
}

void repairWinding(Model& model) {
  const glm::vec3 scale = model.poses[0].scale;
  const bool isMirrored = ((scale.x < 0) != (scale.y < 0)) != (scale.z < 0);
  if (!isMirrored) return;
  const std::vector<glm::vec3> at = unitPositions(model, 0);
  float volume = 0;
  float unsignedVolume = 0;
  forEachTriangle(model, [&](uint32_t a, uint32_t b, uint32_t c) {
    const float part = glm::dot(at[a], glm::cross(at[b], at[c]));
    volume += part;
    unsignedVolume += std::abs(part);
  });
  model.wasInsideOut = volume < -0.2F * unsignedVolume;
  if (model.wasInsideOut) reverseTriangles(model);
}

void repairNormals(Model& model) {
  PackedVertices& vertices = model.vertices;
  const size_t count = vertices.size();
  const auto [low, high] = vertices.range(0, count);
  const bool allEqual = low.normal == high.normal;
  // The invalid codes lie between the table's and the fine ones.
  const bool mayBeInvalid = high.normal >= kTableNormals && low.normal < kFirstFineNormal;
  bool allValid = true;
  for (size_t i = 0; i < count && mayBeInvalid; ++i) allValid &= isValidNormal(vertices[i].normal);
  const float fit = allValid ? normalFit(model) : 0;
  const float needed = allEqual ? 0.95F : kGoodFit;  // Only a flat model has just one normal.
  if (fit >= needed) return;
  model.storedNormals.resize(count);
  for (size_t i = 0; i < count; ++i) model.storedNormals[i] = vertices[i].normal;
  if (fit <= -needed) {
    for (size_t i = 0; i < count; ++i) vertices.setNormal(i, oppositeNormal(vertices[i].normal));
    model.details.normals = NormalSource::Flipped;
    return;
  }
  recomputeNormals(model);
  model.details.normals = NormalSource::Recomputed;
  model.warnings.push_back(
      {"bad-normals", allValid
                          ? "The stored normals do not fit the surface, so new ones were computed."
                          : "Some stored normals are invalid, so new ones were computed."});
}

}  // namespace mdl
