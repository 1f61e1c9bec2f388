#pragma once

#include "animation/posed.h"
#include "document/document.h"
#include "view/framing.h"

// How to show a model to someone who has not said how.
namespace mdl {

// A model and what it holds, standing in one way.
struct Figure {
  const Document& document;
  const PoseInputs& inputs;
};

// The side to look from, and what stands there.
struct Vantage {
  Orbit orbit;
  float floor = 0;
  bool isFirstPerson = false;
};

struct Sighting {
  Vantage vantage;
  std::vector<glm::vec3> points{};  // those on show, in the few poses that were looked at
};

// A three-quarter view, unless the model shows much more of itself from elsewhere, as a sheet or a
// long gun does. What lies flat, or any way up, is seen from its broad side.
Sighting chooseVantage(const Figure& figure, const Clip& resting);

// Fits what is drawn in `poses`: no unused vertices, no hairs, and no small parts that are parked
// far away.
Framing frameClosely(const Figure& figure, const Clip& poses, const Vantage& vantage, bool spins);
// The same, for a caller that has the points on show already.
Framing frameClosely(const Look& look, const std::vector<glm::vec3>& points, const Vantage& vantage,
                     bool spins);

// The loose kind, for a model with a skeleton or tags.
Framing frameJointedLoosely(const Figure& figure, const Clip& resting, const Clip& playing,
                            float floor);

// The clip's first pose, unless that shows little of what is to come.
uint32_t tellingPose(const Figure& figure, const Clip& clip, const Orbit& orbit);

// Whether any triangle has an area in any of these poses. Only packed ones are looked through.
bool hasSurface(const Model& model, const Clip& poses);

}  // namespace mdl
