#pragma once

#include <array>
#include <glm/mat4x4.hpp>

#include "animation/playback.h"
#include "document/document.h"
#include "view/view_state.h"

namespace mdl {

// Everything about a picture that changes with time.
struct Moment {
  double position = 0;
  double skinSeconds = 0;
  float degrees = 0;  // of spin
};

struct SceneModel {
  const Document* document = nullptr;  // null: nothing to draw
  PoseBlend poses;
  int skin = 0;
};

// A soft ellipse on the floor.
struct Shadow {
  glm::vec3 centre{0};
  glm::vec2 radii{0};
  float strength = 0;
};

// One picture, fully decided. A renderer draws it and makes no choices of its own.
struct Scene {
  const ViewState* view = nullptr;
  std::array<SceneModel, 2> models;  // the model, and what is attached to it
  glm::mat4 toClip{1};               // from the model's space, with any spin
  glm::vec3 toLight{0};              // in the model's space
  double skinSeconds = 0;
  Shadow shadow;
};

}  // namespace mdl
