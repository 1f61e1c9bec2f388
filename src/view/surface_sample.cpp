#include "view/surface_sample.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "view/camera.h"
#include "view/deforms.h"

namespace mdl {
namespace {

constexpr int kRings = 32;
constexpr int kNoRing = kRings + 1;

[[gnu::always_inline]] inline double squared(const glm::vec3& v) {
  return double{v.x} * v.x + double{v.y} * v.y + double{v.z} * v.z;
}

// Whether a face is a hair, or has been thrown so far that rounding has given it its shape. `first`
// and `second` are its sides from `corner`.
[[gnu::always_inline]] inline bool isSliver(const glm::vec3& corner, const glm::vec3& first,
                                            const glm::vec3& second, double twiceArea) {
  constexpr double kThinnest = 1.0 / 500;  // its width over its length
  constexpr double kSmallest = 1e-6;       // its length over its distance from the origin
  const double lengthSquared = std::max(squared(first), squared(second));
  return !(twiceArea > kThinnest * lengthSquared) ||
         lengthSquared < kSmallest * kSmallest * squared(corner);
}

}  // namespace

inline SurfaceSample::Face::Face(std::array<uint32_t, 3> given, const glm::vec3& crossed)
    : corners(given), normal(crossed), weight(std::sqrt(squared(crossed))) {}

SurfaceSample::SurfaceSample(const Figure& figure, const Clip& poses, uint64_t mostFaces) {
  const auto& [document, inputs] = figure;
  std::vector<const Model*> onBones;
  for (const std::shared_ptr<const Document>& each : document.attachments) {
    if (hangsOn(document.model, each->model)) onBones.push_back(&each->model);
  }
  add(document.model, onBones, poses, inputs, mostFaces);
  for (const std::shared_ptr<const Document>& each : document.attachments) {
    if (!hangsOn(document.model, each->model))
      add(each->model, {}, poses, {inputs.body}, mostFaces);
  }
  // A beam or a rope is mostly slivers, and those are then what there is to see.
  if (slivers_.size() > faces_.size())
    faces_.insert(faces_.end(), slivers_.begin(), slivers_.end());
  storedPoints_ = points_.size();
  for (const Room& room : rooms_) addRoom(room);
}

void SurfaceSample::add(const Model& model, std::span<const Model* const> held, const Clip& poses,
                        PoseInputs inputs, uint64_t mostFaces) {
  uint64_t each =
      std::max(model.trianglesIn(inputs.body), model.vertices.empty() ? 0 : model.vertexCount) +
      model.motion->jointCost(model);
  for (const Model* other : held)
    each += other->trianglesIn(other->firstBody()) + other->motion->jointCost(*other);
  const uint32_t count = std::max(poses.count, inputs.legsCount);
  const auto step = static_cast<uint32_t>(std::min<uint64_t>(each * count / mostFaces + 1, count));
  faces_.reserve(faces_.size() + each * ((count + step - 1) / std::max(step, 1U)));
  for (uint32_t i = 0; i < count; i += step) {
    const uint32_t pose = poses.first + i % poses.count;
    if (pose >= model.poseCount()) break;
    if (inputs.legsCount > 0) inputs.legs = {inputs.legsFirst + i % inputs.legsCount};
    const Posed posed(model, {pose}, inputs);
    add(posed);
    for (const Model* other : held) add(Posed(*other, {}, {other->firstBody()}, &posed));
  }
}

// A triangle that stands in for a bone or a tag, where those are what there is to see.
void SurfaceSample::addMarker(const glm::vec3& at, float size) {
  const auto first = static_cast<uint32_t>(points_.size());
  for (const glm::vec3& corner : {glm::vec3(1, -1, -1), glm::vec3(-1, 1, -1), glm::vec3(0, 0, 1)})
    points_.push_back(at + corner * size);
  faces_.push_back({{first, first + 1, first + 2}, glm::vec3(4, 4, 0) * size * size});
}

// Two triangles whose corners lie each way from `at` along each axis.
void SurfaceSample::addRoom(const Room& room) {
  for (const float side : {room.reach, -room.reach}) {
    const auto first = static_cast<uint32_t>(points_.size());
    for (int k = 0; k < 3; ++k) points_.push_back(room.at + glm::mat3(side)[k]);
    faces_.push_back({{first, first + 1, first + 2}, glm::vec3(side * room.reach)});
  }
}

void SurfaceSample::add(const Posed& posed) {
  const Model& model = posed.model();
  if (model.isCarrier) {
    for (const Socket& socket : model.sockets)
      addMarker(posed.socket(socket)[3], 1.3F * kCarriedTagSize);
    for (size_t i = 0; i < model.bones().size(); ++i)
      addMarker(posed.bone(i)[3], std::max(glm::length(glm::vec3(posed.bone(i)[3])) / 20, 0.1F));
  }
  for (const VertexRun& run : model.motion->runsOnShow(posed)) {
    const auto start = static_cast<uint32_t>(points_.size());
    points_.resize(start + run.count);
    model.motion->placeVertices(posed, run.first, std::span(points_).subspan(start));
    for (const Mesh& mesh : run.meshes) {
      if (!posed.shows(mesh)) continue;
      addFaces(mesh, start - run.first);
      if (const auto& list = model.materialOn(mesh, 0).passes)
        addDeforms(*list, mesh, start - run.first);
    }
  }
}

// Leaves room for where deforms may take a mesh. `base` is as for addFaces().
void SurfaceSample::addDeforms(const PassList& list, const Mesh& mesh, uint32_t base) {
  const auto pointOf = [&](size_t corner) { return points_[base + mesh.corners[corner].vertex]; };
  for (const Deform& deform : list.deforms) {
    const float swing = std::fabs(deform.wave.base) + std::fabs(deform.wave.amplitude);
    const float reach =
        deform.kind == Deform::Kind::Move ? swing * glm::length(deform.direction) : swing;
    for (size_t i = 0; i + 4 <= mesh.corners.size(); i += 4) {
      const auto [half, middle] =
          spriteOf(std::array{pointOf(i), pointOf(i + 1), pointOf(i + 2), pointOf(i + 3)});
      if (deform.kind == Deform::Kind::Sprite) rooms_.push_back({middle, half});
      if (reach > 0) rooms_.push_back({pointOf(i), reach});
    }
  }
}

// `base` turns the number of one of the mesh's vertices into that of its point.
[[gnu::flatten]] void SurfaceSample::addFaces(const Mesh& mesh, uint32_t base) {
  for (size_t i = 0; i < mesh.indices.size(); i += 3) {
    const auto pointAt = [&](size_t k) { return base + mesh.corners[mesh.indices[i + k]].vertex; };
    const std::array corners{pointAt(0), pointAt(1), pointAt(2)};
    const glm::vec3& from = points_[corners[0]];
    const glm::vec3 first = points_[corners[1]] - from;
    const glm::vec3 second = points_[corners[2]] - from;
    const Face face(corners, glm::cross(first, second));
    if (face.weight == 0) continue;
    (isSliver(from, first, second, face.weight) ? slivers_ : faces_).push_back(face);
  }
}

float SurfaceSample::areaSeenFrom(const Orbit& orbit) const {
  const glm::vec3 back = axesOf(orbit).back;
  float area = 0;
  for (const Face& face : faces_) area += std::max(glm::dot(face.normal, back), 0.0F);
  return area;
}

// How far each point is from `middle`, from 0 to kRings. kNoRing for one that is in no face.
std::vector<int> SurfaceSample::ringsAround(const glm::vec3& middle) const {
  std::vector<int> rings(points_.size(), kNoRing);
  for (const Face& face : faces_) {
    for (const uint32_t corner : face.corners) rings[corner] = 0;
  }
  const auto squareOf = [&](size_t i) {
    const glm::vec3& point = points_[i];
    const float x = point.x - middle.x;
    const float y = point.y - middle.y;
    const float z = point.z - middle.z;
    return x * x + y * y + z * z;
  };
  float most = 0;
  for (size_t i = 0; i < rings.size(); ++i) {
    if (rings[i] == 0) most = std::max(most, squareOf(i));
  }
  const float furthest = std::max(std::sqrt(most), 1e-20F);
  for (size_t i = 0; i < rings.size(); ++i) {
    if (rings[i] == 0) rings[i] = static_cast<int>(std::sqrt(squareOf(i)) / furthest * kRings);
  }
  return rings;
}

[[gnu::flatten]] std::vector<glm::vec3> SurfaceSample::pointsOnShow() const {
  constexpr float kLittle = 0.06F;
  glm::dvec3 sum(0);
  double total = 0;
  for (const Face& face : faces_) {
    const double weight = face.weight;
    const glm::vec3& point = points_[face.corners[0]];
    sum.x += point.x * weight;
    sum.y += point.y * weight;
    sum.z += point.z * weight;
    total += weight;
  }
  if (!(total > 0)) return {};
  const std::vector<int> rings = ringsAround(glm::vec3(sum / total));

  // Each face counts in the ring of its nearest corner, and reaches out to that of its furthest.
  double areas[kRings + 1] = {};
  int reaches[kRings + 1] = {};
  for (const Face& face : faces_) {
    const auto [a, b, c] = face.corners;
    const int low = std::min(std::min(rings[a], rings[b]), rings[c]);
    areas[low] += face.weight;
    reaches[low] = std::max(std::max(reaches[low], rings[a]), std::max(rings[b], rings[c]));
  }
  int reach = 0;
  double beyond = total;
  for (int ring = 0; ring <= kRings; ++ring) {
    if (beyond < kLittle * total && ring > reach * 3 / 2 + 1) break;
    beyond -= areas[ring];
    reach = std::max(reach, reaches[ring]);
  }

  std::vector<glm::vec3> shown;
  shown.reserve(points_.size());
  for (size_t i = 0; i < rings.size(); ++i) {
    if (rings[i] <= reach) shown.push_back(points_[i]);
  }
  return shown;
}

}  // namespace mdl
