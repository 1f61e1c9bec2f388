#include "view/framing.h"

#include <algorithm>
#include <glm/geometric.hpp>

namespace mdl {
namespace {

constexpr float kAcceptableGrowth = 1.15F;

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

Framing frameLoosely(const Model& model, const Model* attached, const Clip& resting,
                     const Clip& playing) {
  const Clip everything{"", 0, model.poseCount()};
  std::vector<PoseRange> ranges = rangesOf(model, attached, {&everything});
  const Bounds atRest = boundsOf(rangesOf(model, attached, {&resting}));
  if (glm::length(boundsOf(ranges).size()) > kAcceptableGrowth * glm::length(atRest.size())) {
    ranges = rangesOf(model, attached, {&resting, &playing});
  }

  const Bounds bounds = boundsOf(ranges);
  Framing framing{
      .centre = bounds.centre(), .floor = atRest.min.z, .halfHeight = bounds.size().z / 2};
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

Framing frameAround(const std::vector<glm::vec3>& points, float floor, bool turnsAboutOrigin) {
  if (points.empty()) return {};
  const Bounds bounds = mdl::boundsOf(points);
  Framing framing{.centre = bounds.centre(),
                  .radius = kLeastRadius,
                  .floor = floor,
                  .flatRadius = kLeastRadius,
                  .halfHeight = bounds.size().z / 2};
  if (turnsAboutOrigin) framing.centre = {0, 0, framing.centre.z};
  for (const glm::vec3& point : points) {
    const glm::vec3 away = point - framing.centre;
    framing.radius = std::max(framing.radius, glm::length(away));
    framing.flatRadius = std::max(framing.flatRadius, glm::length(glm::vec3(away.x, away.y, 0)));
  }
  return framing;
}

Framing mix(const Framing& from, const Framing& to, float amount) {
  Framing between = to;
  if (amount >= 1) return between;
  between.centre = glm::mix(from.centre, to.centre, amount);
  for (const auto field :
       {&Framing::radius, &Framing::floor, &Framing::flatRadius, &Framing::halfHeight})
    between.*field = glm::mix(from.*field, to.*field, amount);
  for (size_t i = 0; i < to.outline.size(); ++i)
    between.outline[i] = glm::mix(from.outline[i], to.outline[i], amount);
  if (!from.inSight.isEmpty() && !to.inSight.isEmpty()) {
    between.inSight = {glm::mix(from.inSight.min, to.inSight.min, amount),
                       glm::mix(from.inSight.max, to.inSight.max, amount)};
  }
  return between;
}

}  // namespace mdl
