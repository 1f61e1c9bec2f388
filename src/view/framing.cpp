#include "view/framing.h"

#include <algorithm>
#include <glm/geometric.hpp>

#include "view/camera.h"

namespace mdl {
namespace {

constexpr float kAcceptableGrowth = 1.15F;
constexpr float kLeastRadius = 1e-6F;

struct PoseRange {
  const Model* model;
  uint32_t first;
  uint32_t end;
};

std::vector<PoseRange> rangesOf(const Model& model, const Model* attached,
                                std::initializer_list<const Clip*> clips) {
  std::vector<PoseRange> ranges;
  for (const Model* each : {&model, attached}) {
    for (const Clip* clip : clips) {
      if (each)
        ranges.push_back(
            {each, clip->first, std::min(clip->first + clip->count, each->poseCount())});
    }
  }
  return ranges;
}

Bounds boundsOf(const std::vector<PoseRange>& ranges) {
  Bounds bounds;
  for (const PoseRange& range : ranges) {
    for (uint32_t i = range.first; i < range.end; ++i) bounds.add(range.model->poses[i].bounds);
  }
  return bounds;
}

}  // namespace

Framing frameModel(const Model& model, const Model* attached, const Clip& resting,
                   const Clip& playing) {
  const Clip everything{"", 0, model.poseCount()};
  std::vector<PoseRange> ranges = rangesOf(model, attached, {&everything});
  const Bounds atRest = boundsOf(rangesOf(model, attached, {&resting}));
  if (glm::length(boundsOf(ranges).size()) > kAcceptableGrowth * glm::length(atRest.size())) {
    ranges = rangesOf(model, attached, {&resting, &playing});
  }

  const Bounds bounds = boundsOf(ranges);
  Framing framing{bounds.centre(), 0, 0, bounds.size().z / 2, atRest.min.z};
  if (model.look.spinDegreesPerSecond != 0) framing.centre = {0, 0, framing.centre.z};
  float squared = 0;
  float flatSquared = 0;
  for (const PoseRange& range : ranges) {
    for (uint32_t pose = range.first; pose < range.end; ++pose) {
      for (uint32_t vertex = 0; vertex < range.model->vertexCount; ++vertex) {
        const glm::vec3 d = range.model->position(pose, vertex) - framing.centre;
        const float flat = d.x * d.x + d.y * d.y;
        flatSquared = std::max(flatSquared, flat);
        squared = std::max(squared, flat + d.z * d.z);
      }
    }
  }
  framing.radius = std::max(std::sqrt(squared), kLeastRadius);
  framing.flatRadius = std::max(std::sqrt(flatSquared), kLeastRadius);
  return framing;
}

Framing mix(const Framing& from, const Framing& to, float amount) {
  if (amount >= 1) return to;
  return {glm::mix(from.centre, to.centre, amount), glm::mix(from.radius, to.radius, amount),
          glm::mix(from.flatRadius, to.flatRadius, amount),
          glm::mix(from.halfHeight, to.halfHeight, amount), glm::mix(from.floor, to.floor, amount)};
}

Orbit defaultOrbit(const Model& model, uint32_t pose) {
  constexpr Orbit kCandidates[] = {{35, 12}, {-35, 12}, {145, 12}, {-145, 12}, {35, 50}, {35, -50}};
  constexpr size_t kCount = std::size(kCandidates);
  glm::vec3 directions[kCount];
  float visibleArea[kCount] = {};
  for (size_t k = 0; k < kCount; ++k) directions[k] = axesOf(kCandidates[k]).back;
  for (const Mesh& mesh : model.meshes) {
    const auto at = [&](size_t i) {
      return model.position(pose, mesh.corners[mesh.indices[i]].vertex);
    };
    for (size_t i = 0; i < mesh.indices.size(); i += 3) {
      const glm::vec3 face = glm::cross(at(i + 1) - at(i), at(i + 2) - at(i));
      for (size_t k = 0; k < kCount; ++k)
        visibleArea[k] += std::max(glm::dot(face, directions[k]), 0.0F);
    }
  }
  const float enough = 0.33F * *std::max_element(visibleArea, visibleArea + kCount);
  for (size_t k = 0; k < kCount; ++k) {
    if (visibleArea[k] >= enough) return kCandidates[k];
  }
  return kCandidates[0];
}

}  // namespace mdl
