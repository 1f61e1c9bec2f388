#pragma once

#include "model/clip.h"
#include "model/model.h"
#include "view/view_state.h"

namespace mdl {

// The space that the camera fits: a sphere, cut down by an upright cylinder. Neither changes as the
// camera circles or the model spins, so the model never leaves the picture or pumps in size.
struct Framing {
  glm::vec3 centre{0};
  float radius = 1;
  float flatRadius = 1;
  float halfHeight = 1;
  float floor = 0;  // the height at which the model stands

  bool operator==(const Framing&) const = default;
};

// Holds every pose of `playing`. The frame is the same for all clips where that costs little.
// Otherwise it grows from that of `resting`, so that one long fall does not make a monster tiny.
// `attached` may be null.
Framing frameModel(const Model& model, const Model* attached, const Clip& resting,
                   const Clip& playing);

Framing mix(const Framing& from, const Framing& to, float amount);

// A three-quarter view, unless the model shows next to nothing from there, as a one-sided sheet
// may.
Orbit defaultOrbit(const Model& model, uint32_t pose);

}  // namespace mdl
