#pragma once

#include <glm/mat4x4.hpp>

#include "view/framing.h"
#include "view/view_state.h"

namespace mdl {

// The tangent of half of a 30° field of view: a long lens, which distorts little.
inline constexpr float kLens = 0.268F;

// The camera's axes in the model's space. `back` points from the model to the camera.
struct CameraAxes {
  glm::vec3 right;
  glm::vec3 up;
  glm::vec3 back;
};

CameraAxes axesOf(const Orbit& orbit);
// The same, in whichever space `fromClip` leads to. A mirrored picture is flipped after it is
// taken.
CameraAxes axesFrom(const glm::mat4& fromClip, bool isMirrored);

// It is safe for a vector of no length.
inline glm::vec3 unit(const glm::vec3& v) {
  return v / std::max(glm::length(v), 1e-18F);
}

// How a game shows the weapon in the player's hands.
struct Eye {
  float fov = kUsualFov;
  float height = 0;
  // Arms end just below the game's picture, so a tall one gets all its extra room at the top.
  bool keepsBottomEdge = false;
  bool closesIn = false;  // the picture is cropped to the weapon
};

struct Camera {
  Framing framing;
  Orbit orbit;
  glm::vec3 pan{0};
  Projection projection = Projection::Perspective;
  float aspect = 1;  // width ÷ height
  Eye eye{};
  std::optional<float> fixedHalfHeight{};  // for a scale that the framing does not decide

  // Half the height that the picture spans at the model's centre, in the model's units.
  float halfHeight() const;

  // How far the middle of the picture is above the place where the model stands, before any pan.
  float heightAboveFloor() const;

  // From the model's space to GL's clip space.
  glm::mat4 viewProjection() const;
};

// The camera whose picture is `span` units high, if that is given. Whatever the model, its floor is
// then at one place, near the foot of the picture.
Camera atSpan(Camera camera, std::optional<float> span);

}  // namespace mdl
