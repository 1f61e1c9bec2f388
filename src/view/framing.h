#pragma once

#include "model/clip.h"
#include "model/model.h"
#include "view/view_state.h"

namespace mdl {

inline constexpr float kLeastRadius = 1e-6F;
// How far the axes of a tag reach, in game units, where tags are all that there is to see.
inline constexpr float kCarriedTagSize = 4;

// The space that the camera fits. It is of one of two kinds.
struct Framing {
  static constexpr size_t kOutlinePoints = 36;

  glm::vec3 centre{0};
  float radius = 1;
  float floor = 0;  // the height at which the model stands
  Bounds extent{glm::vec3(-limits::kCoordinate), glm::vec3(limits::kCoordinate)};

  // Loose, for a named camera: the sphere, cut down by an upright cylinder. Neither changes as the
  // camera circles or the model spins. Links depend on exactly this, so it must never change.
  float flatRadius = 1;
  float halfHeight = 1;

  // Close: the outermost points, from the centre. They fill the picture from one side, and from any
  // other the camera backs off as far as it has to.
  std::optional<Orbit> closeFrom{};
  std::array<glm::vec3, kOutlinePoints> outline{};
  bool spins = false;
  Bounds inSight{};  // for a weapon in first person; see spanInSight()
};

// The loose kind, for packed poses. Holds every pose of `playing`. The frame is the same for all
// clips where that costs little. Otherwise it grows from that of `resting`, so that one long fall
// does not make a monster tiny. `attached` may be null.
Framing frameLoosely(const Model& model, const Model* attached, const Clip& resting,
                     const Clip& playing);

// The loose kind, around some points.
Framing frameAround(const std::vector<glm::vec3>& points, float floor, bool turnsAboutOrigin);

Framing mix(const Framing& from, const Framing& to, float amount);

}  // namespace mdl
