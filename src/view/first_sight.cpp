#include "view/first_sight.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "view/camera.h"
#include "view/first_person.h"
#include "view/outermost.h"
#include "view/sprite_view.h"
#include "view/surface_sample.h"

namespace mdl {

Framing frameClosely(const Figure& figure, const Clip& poses, const Vantage& vantage, bool spins) {
  return frameClosely(figure.document.model.look, SurfaceSample(figure, poses).pointsOnShow(),
                      vantage, spins);
}

Framing frameClosely(const Look& look, const std::vector<glm::vec3>& points, const Vantage& vantage,
                     bool spins) {
  Framing framing{.floor = vantage.floor, .closeFrom = vantage.orbit, .spins = spins};
  if (points.empty()) return framing;
  if (look.isViewModel) framing.inSight = spanInSight(points, look.lens);

  // The furthest point in each of a spread of directions. With the camera's own among them, these
  // few bound the picture exactly from the vantage, and nearly so from anywhere else.
  const CameraAxes axes = axesOf(vantage.orbit);
  Outermost::Vectors directions;
  for (size_t k = 0; k < directions.size(); ++k) {
    constexpr float kTowardsCamera[] = {kLens, 0, 1, -1};
    directions[k] = axes.right * (static_cast<float>(k % 3) - 1) +
                    axes.up * (static_cast<float>(k / 3 % 3) - 1) +
                    axes.back * kTowardsCamera[k / 9];
  }
  const auto [extent, reach, outline] = findOutermost(points, directions);
  framing.extent = extent;
  framing.outline = outline;

  const glm::vec3 middle = framing.extent.centre();
  if (spins) {
    // A pickup turns about its own origin.
    framing.centre = look.spinDegreesPerSecond != 0 ? glm::vec3(0, 0, middle.z) : middle;
  } else {
    framing.centre = (axes.right * (reach[5] - reach[3]) + axes.up * (reach[7] - reach[1])) / 2.0F +
                     axes.back * glm::dot(middle, axes.back);
  }
  framing.radius = kLeastRadius;
  for (glm::vec3& point : framing.outline) {
    point -= framing.centre;
    framing.radius = std::max(framing.radius, glm::length(point));
  }
  return framing;
}

Framing frameJointedLoosely(const Figure& figure, const Clip& resting, const Clip& playing,
                            float floor) {
  std::vector<glm::vec3> points;
  for (const Clip& clip : {resting, playing}) {
    const SurfaceSample sample(figure, clip);
    points.insert(points.end(), sample.points().begin(), sample.points().end());
  }
  std::erase_if(points, [](const glm::vec3& point) { return !isUsablePoint(point); });
  return frameAround(points, floor, figure.document.model.look.spinDegreesPerSecond != 0);
}

uint32_t tellingPose(const Figure& figure, const Clip& clip, const Orbit& orbit) {
  constexpr uint32_t kMostTried = 24;
  const auto areaAt = [&](uint32_t pose) {
    if (figure.document.model.look.facing != Facing::None)
      return coverageOf(figure.document.model, pose);
    return SurfaceSample(figure, {"", pose}).areaSeenFrom(orbit);
  };
  uint32_t best = clip.first;
  float most = 2 * areaAt(best);
  const uint32_t step = clip.count / kMostTried + 1;
  // While nothing has been seen, no pose is passed over, unless that would take too long.
  const bool isSmall =
      !figure.document.model.vertices.empty() &&
      uint64_t{figure.document.model.details.triangles} * clip.count < 10 * kMostFaces;
  for (uint32_t i = 1; i < clip.count; i += most == 0 && isSmall ? 1 : step) {
    if (const float area = areaAt(clip.first + i); area > most) {
      most = area;
      best = clip.first + i;
    }
  }
  return best;
}

bool hasSurface(const Model& model, const Clip& poses) {
  if (model.vertices.empty()) return true;
  uint64_t work = 0;
  for (uint32_t pose = poses.first; poses.contains(pose); ++pose) {
    if (model.poses[pose].bounds.size() == glm::vec3(0)) continue;
    for (const Mesh& mesh : model.meshes) {
      const auto at = [&](size_t i) {
        return model.position(pose, mesh.corners[mesh.indices[i]].vertex);
      };
      for (size_t i = 0; i < mesh.indices.size(); i += 3) {
        // It is better to miss an empty model than to take all day over one.
        if (++work > kMostFaces || glm::cross(at(i + 1) - at(i), at(i + 2) - at(i)) != glm::vec3(0))
          return true;
      }
    }
  }
  return false;
}

}  // namespace mdl
