#pragma once

#include <memory>

#include "view/scene.h"

namespace mdl {

class Renderer;

// Draws the meshes whose materials are lists of passes. It is an interface so that a build whose
// games have none links none of it.
class PassRenderer {
 public:
  PassRenderer() = default;
  PassRenderer(const PassRenderer&) = delete;
  PassRenderer& operator=(const PassRenderer&) = delete;
  virtual ~PassRenderer() = default;

  // It leaves the blend and the depth test in any state.
  virtual void draw(Renderer& renderer, const Scene& scene) = 0;
};

std::unique_ptr<PassRenderer> makePassRenderer();

// From this build's table: that function, or null.
// NOLINTNEXTLINE(bugprone-dynamic-static-initializers): it is a constant.
extern const decltype(&makePassRenderer) kMakePassRenderer;

}  // namespace mdl
