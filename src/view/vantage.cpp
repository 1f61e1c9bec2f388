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
  constexpr float kClearlyMore = 1.08F;
  const bool isLeftHanded =
      isViewModel && sample.areaSeenFrom({-90, 0}) > kClearlyMore * sample.areaSeenFrom({90, 0});
  size_t chosen = !isViewModel ? 2 : isLeftHanded ? 1 : 0;
  while (chosen + 1 < kCount && areas[chosen] < kEnough * most) ++chosen;
  return kSides[chosen];
}

// Whether a view would be nearly edge-on to something long that lies on its side.
bool isEdgeOn(const Orbit& orbit, const Bounds& bounds) {
  const glm::vec3 size = bounds.size();
  return std::fabs(orbit.pitch) < 30 && 5 * size.z < std::max(size.x, size.y) &&
         2 * size.z < std::min(size.x, size.y);
}

// Area counts for most, and then how large the picture can show it, as it can along a diagonal.
// The share of the picture that is covered would not do: a gun covers most with its muzzle.
float breadthFrom(const Orbit& orbit, const SurfaceSample& sample,
                  std::span<const glm::vec3> points) {
  const CameraAxes axes = axesOf(orbit);
  Bounds seen;
  for (const glm::vec3& point : points)
    seen.add({glm::dot(point, axes.right), glm::dot(point, axes.up), glm::dot(point, axes.back)});
  const glm::vec3 size = seen.size();
  return sample.areaSeenFrom(orbit) / std::max({size.x, size.y, size.z, kLeastRadius});
}

// The view that shows most. Of those that do nearly as well, low and frontal ones win.
Orbit broadSide(const SurfaceSample& sample, std::span<const glm::vec3> points) {
  constexpr std::pair<float, float> kPitchesAndWeights[] = {
      {12, 1}, {35, 0.97F}, {55, 0.92F}, {75, 0.88F}, {-25, 0.8F}};
  constexpr int kYaws = 24;
  Orbit best = kThreeQuarters;
  float most = 0;
  for (const auto& [pitch, weight] : kPitchesAndWeights) {
    for (int step = 0; step < kYaws; ++step) {
      const float turn = static_cast<float>(2 * step - kYaws) / kYaws;  // from -1 to 1
      const Orbit orbit{kThreeQuarters.yaw + 180 * turn, pitch};
      const float score =
          breadthFrom(orbit, sample, points) * weight * (1 - 0.06F * std::fabs(turn));
      if (score > most) best = orbit;
      most = std::max(most, score);
    }
  }
  return best;
}

}  // namespace

Sighting chooseVantage(const Figure& figure, const Clip& resting) {
  const Model& model = figure.document.model;
  const Look& look = model.look;
  if (look.facing != Facing::None) return {{{}, model.poses[resting.first].bounds.min.z}};
  const SurfaceSample sample(figure, resting, kMostFaces / 16);
  std::vector<glm::vec3> points = sample.pointsOnShow();
  if (points.empty()) return {{kThreeQuarters}};
  const Bounds bounds = boundsOf(points);
  const Orbit usual = usualSide(sample, look.isViewModel);
  const bool wantsBroadSide = !look.isViewModel && (look.liesAnyWayUp || isEdgeOn(usual, bounds));
  // Some weapons rest out of sight.
  const bool isFirstPerson =
      look.lens.isDefault && look.isViewModel && !spanInSight(sample.points(), look.lens).isEmpty();
  const Orbit orbit = wantsBroadSide ? broadSide(sample, points) : usual;
  return {{orbit, bounds.min.z, isFirstPerson}, std::move(points)};
}

}  // namespace mdl
