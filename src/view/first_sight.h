#pragma once

#include "document/document.h"
#include "view/framing.h"

// How to show a model to someone who has not said how.
namespace mdl {

// The side to look from, and what stands there.
struct Vantage {
  Orbit orbit;
  float floor = 0;
};

// A three-quarter view, unless the model shows much more of itself from elsewhere, as a sheet, a
// long gun or something that lies flat does.
Vantage chooseVantage(const Document& document, const Clip& resting);

// Fits what is drawn in `poses`: no unused vertices, and no small parts that are parked far away.
Framing frameClosely(const Document& document, const Clip& poses, const Vantage& vantage,
                     bool spins);

// The clip's first pose, unless that shows little of what is to come.
uint32_t tellingPose(const Document& document, const Clip& clip, const Orbit& orbit);

// Whether any triangle has an area in any of these poses.
bool hasSurface(const Model& model, const Clip& poses);

}  // namespace mdl
