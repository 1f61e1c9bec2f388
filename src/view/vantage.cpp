// The side from which a model is first seen.
#include <algorithm>

#include "view/camera.h"
#include "view/first_person.h"
#include "view/surface_sample.h"

namespace mdl {
namespace {

constexpr Orbit kThreeQuarters{35, 12};

// The first of these that shows enough, beside the one that shows most.
Orbit usualSide(const SurfaceSample& sample, bool isViewModel) {
  // The first two look along a held weapon from behind, as its holder does.
  constexpr Orbit kSides[] = {{112, 18}, {-112, 18}, kThreeQuarters, {60, 15},
                              {-35, 12}, {-60, 15},  {145, 12},      {-145, 12},
                              {35, 45},  {145, 45},  {35, -50}};
  constexpr size_t kCount = std::size(kSides);
  constexpr float kEnough = 0.6F;
  float areas[kCount];
  for (size_t k = 0; k < kCount; ++k) areas[k] = sample.areaSeenFrom(kSides[k]);
  const float most = *std::max_element(areas, areas + kCount);
  if (!(most > 0)) return kThreeQuarters;
  // A weapon has no faces on the side that its holder never sees, and it may be for either hand.
  constexpr float kClearlyMore = 1.04F;
  size_t chosen = !isViewModel ? 2 : areas[1] > kClearlyMore * areas[0] ? 1 : 0;
  while (chosen + 1 < kCount && areas[chosen] < kEnough * most) ++chosen;
  return kSides[chosen];
}

bool liesFlat(const SurfaceSample& sample) {
  const float fromAbove = sample.areaSeenFrom({0, 90});
  const auto showsFarLess = [&](float yaw) {
    return 2 * sample.areaSeenFrom({yaw, 12}) < fromAbove;
  };
  return showsFarLess(0) && showsFarLess(90) && showsFarLess(180) && showsFarLess(270);
}

// The share of a square picture that the sample would cover, give or take a constant factor.
float coverageFrom(const Orbit& orbit, const SurfaceSample& sample,
                   std::span<const glm::vec3> points) {
  const CameraAxes axes = axesOf(orbit);
  Bounds seen;
  for (const glm::vec3& point : points)
    seen.add({glm::dot(point, axes.right), glm::dot(point, axes.up), glm::dot(point, axes.back)});
  // The camera backs off from whatever reaches towards it.
  const float side = std::max(seen.size().x, seen.size().y) + kLens * seen.size().z / 2;
  return sample.areaSeenFrom(orbit) / std::max(side * side, kLeastRadius * kLeastRadius);
}

// The view that fills a picture best. Of those that do nearly as well, low and frontal ones win.
Orbit broadSide(const SurfaceSample& sample, std::span<const glm::vec3> points) {
  constexpr std::pair<float, float> kPitchesAndWeights[] = {
      {12, 1}, {35, 1}, {55, 0.96F}, {75, 0.92F}, {-25, 0.85F}};
  constexpr int kYaws = 24;
  Orbit best = kThreeQuarters;
  float most = 0;
  for (const auto& [pitch, weight] : kPitchesAndWeights) {
    for (int step = 0; step < kYaws; ++step) {
      const float turn = static_cast<float>(2 * step - kYaws) / kYaws;  // from -1 to 1
      const Orbit orbit{kThreeQuarters.yaw + 180 * turn, pitch};
      const float score =
          coverageFrom(orbit, sample, points) * weight * (1 - 0.06F * std::fabs(turn));
      if (score > most) best = orbit;
      most = std::max(most, score);
    }
  }
  return best;
}

}  // namespace

Vantage chooseVantage(const Figure& figure, const Clip& resting) {
  const Model& model = figure.document.model;
  const Look& look = model.look;
  if (look.facing != Facing::None) return {{}, model.poses[resting.first].bounds.min.z};
  const SurfaceSample sample(figure, resting, kMostFaces / 16);
  const std::vector<glm::vec3> points = sample.pointsOnShow();
  if (points.empty()) return {kThreeQuarters};
  const bool wantsBroadSide = !look.isViewModel && (look.liesAnyWayUp || liesFlat(sample));
  // Some weapons rest out of sight.
  const bool isFirstPerson =
      look.lens.isDefault && look.isViewModel && !spanInSight(sample.points(), look.lens).isEmpty();
  return {wantsBroadSide ? broadSide(sample, points) : usualSide(sample, look.isViewModel),
          boundsOf(points).min.z, isFirstPerson};
}

}  // namespace mdl
