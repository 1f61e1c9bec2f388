#pragma once

#include <optional>
#include <vector>

#include "inspect/triangles.h"
#include "view/framing.h"

// The lines and patches that the inspector, or a picture, has in and around a model.
namespace mdl {

struct GuideVertex {
  glm::vec3 position;
  Rgba colour;
};

struct Guides {
  std::vector<GuideVertex> faces;  // counter-clockwise, and hidden by the model like any others
  std::vector<GuideVertex> lines;
  std::vector<GuideVertex> linesOnTop;  // seen through the model
};

// Whether a model has anything for a guide to show.
bool hasGuide(const Model& model, Guide guide);
// Those that the view asks for, and the bones or tags of a model that has little else.
uint32_t guidesOf(const Scene& scene);

// In game units: 8 for anything of a monster's size, and another power of two for the huge or tiny.
float gridStep(const Framing& framing);

// One bone, hitbox or attachment, which stands out from the others.
struct Marked {
  Guide guide = Guide::Bones;
  int number = -1;

  bool operator==(const Marked&) const = default;
};

Guides buildGuides(const Scene& scene, const Framing& framing,
                   const std::optional<TriangleId>& selected = {}, const Marked& marked = {});

// Each hit group has its own.
Rgba hitGroupColour(int32_t group);

}  // namespace mdl
