#include "view/camera.h"

#include <algorithm>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "view/first_person.h"

namespace mdl {
namespace {

constexpr float kMargin = 1.1F;
// How much of the picture a closely framed model spans.
constexpr float kFill = 0.88F;
constexpr float kUsualPitch = 20;

// The distance at which a ball just fits a view whose half-angle has this tangent.
float fittingDistance(float radius, float tangent) {
  return radius * std::sqrt(1 + 1 / (tangent * tangent));
}

// The distance at which the framing's cylinder just fits the view's height, seen from `pitch`.
float cylinderDistance(const Framing& framing, float pitch) {
  const float cosine = std::cos(glm::radians(pitch));
  const float sine = std::sin(glm::radians(pitch));
  const float reach = framing.halfHeight * cosine + framing.flatRadius * sine;
  const float nearness = std::fabs(framing.flatRadius * cosine - framing.halfHeight * sine);
  return reach / kLens + nearness;
}

// Half the height of a picture that just holds a close framing's outline, seen from `orbit`.
float halfHeightFrom(const Camera& camera, const Orbit& orbit) {
  const CameraAxes axes = axesOf(orbit);
  const glm::vec3 across = axes.right / (camera.aspect * kFill);
  const glm::vec3 up = axes.up / kFill;
  const glm::vec3 nearer = axes.back * (camera.projection == Projection::Ortho ? 0 : kLens);
  float half = kLeastRadius;
  for (const glm::vec3& point : camera.framing.outline) {
    half = std::max(half,
                    std::max(std::fabs(glm::dot(point, across)), std::fabs(glm::dot(point, up))) +
                        glm::dot(point, nearer));
  }
  return half;
}

// The view of the weapon: along +X from its origin. Quake nudges the eye by a 32nd on each axis,
// to keep it off the planes of a map.
glm::mat4 firstPerson(const Framing& framing, float aspect, const Eye& eye) {
  constexpr float kNear = 0.5F;
  const glm::vec3 at = eye.height == 0 ? glm::vec3(1 / 32.0F) : glm::vec3(0, 0, eye.height);
  const float angle = glm::radians(eye.fov / 2);
  const float reach = kNear * std::sin(angle) / std::cos(angle);
  const float half = reach * std::max(0.75F, 1 / aspect);
  const float bottom = eye.keepsBottomEdge ? -0.75F * reach : -half;
  const float far = glm::length(framing.centre) + 2 * framing.radius + 2 * kNear;
  const glm::mat4 toClip =
      glm::frustum(-half * aspect, half * aspect, bottom, bottom + 2 * half, kNear, far) *
      glm::lookAt(glm::vec3(0), glm::vec3(1, 0, 0), {0, 0, 1});
  return glm::translate(eye.closesIn ? closeInOn(framing.inSight, toClip) * toClip : toClip, -at);
}

}  // namespace

CameraAxes axesOf(const Orbit& orbit) {
  const float yaw = glm::radians(orbit.yaw);
  const float pitch = glm::radians(orbit.pitch);
  const glm::vec3 right(-std::sin(yaw), std::cos(yaw), 0);
  const glm::vec3 back(right.y * std::cos(pitch), -right.x * std::cos(pitch), std::sin(pitch));
  return {right, glm::cross(back, right), back};
}

CameraAxes axesFrom(const glm::mat4& fromClip, bool isMirrored) {
  const glm::vec3 right = unit(isMirrored ? -fromClip[0] : fromClip[0]);
  const glm::vec3 up = unit(fromClip[1]);
  return {right, up, glm::cross(right, up)};
}

float Camera::halfHeight() const {
  if (fixedHalfHeight) return *fixedHalfHeight;
  if (framing.closeFrom) {
    constexpr int kTurnSteps = 12;
    float half = halfHeightFrom(*this, *framing.closeFrom);
    for (int step = 0; step < (framing.spins ? kTurnSteps : 1); ++step) {
      const float yaw =
          framing.spins ? static_cast<float>(step) * (360.0F / kTurnSteps) : orbit.yaw;
      if (yaw != framing.closeFrom->yaw || orbit.pitch != framing.closeFrom->pitch)
        half = std::max(half, halfHeightFrom(*this, {yaw, orbit.pitch}));
    }
    return half / orbit.zoom;
  }
  // A long, low model fills a wide window from the side, and the camera backs off as it rises.
  const float forHeight =
      std::min(fittingDistance(framing.radius, kLens),
               cylinderDistance(framing, std::max(std::fabs(orbit.pitch), kUsualPitch)));
  const float distance = std::max(forHeight, fittingDistance(framing.flatRadius, kLens * aspect));
  return distance * kLens * kMargin / orbit.zoom;
}

float Camera::heightAboveFloor() const {
  const bool isMeasured = framing.closeFrom && !framing.spins;
  const glm::vec2 place = isMeasured ? framing.extent.centre() : framing.centre;
  return glm::dot(framing.centre - glm::vec3(place, framing.floor), axesOf(orbit).up);
}

Camera atSpan(Camera camera, std::optional<float> span) {
  constexpr float kFloorBelowMiddle = 0.4F;  // of the picture's height
  if (!span) return camera;
  const float lift = kFloorBelowMiddle * *span - camera.heightAboveFloor();
  camera.pan += axesOf(camera.orbit).up * lift / camera.framing.radius;
  camera.fixedHalfHeight = *span / 2 / camera.orbit.zoom;
  return camera;
}

glm::mat4 Camera::viewProjection() const {
  if (projection == Projection::FirstPerson) return firstPerson(framing, aspect, eye);
  const CameraAxes axes = axesOf(orbit);
  const glm::vec3 target = framing.centre + pan * framing.radius;
  const float half = halfHeight();
  // Where sizes are to be compared, a longer lens keeps what is nearer from looking larger.
  const float lens = fixedHalfHeight ? kLens / 4 : kLens;
  const float distance = half / lens;
  // Built in steps from the origin, since target + distance can round back to a far-off target.
  glm::mat4 view = glm::lookAt(axes.back * distance, glm::vec3(0), axes.up);
  view = glm::translate(view, -target);

  const float depth = framing.radius * (3 + glm::length(pan));
  if (projection == Projection::Ortho) {
    return glm::ortho(-half * aspect, half * aspect, -half, half, distance - depth,
                      distance + depth) *
           view;
  }
  const float near = std::max(distance - depth, distance * 0.05F);
  const float top = near * lens;
  return glm::frustum(-top * aspect, top * aspect, -top, top, near, distance + depth) * view;
}

}  // namespace mdl
