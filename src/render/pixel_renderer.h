#pragma once

#include <memory>

#include "view/surface.h"

namespace mdl {

// Gets GL ready to draw meshes whose materials are lit for each pixel. It is an interface so that a
// build whose games have none links none of it.
class PixelRenderer {
 public:
  PixelRenderer() = default;
  PixelRenderer(const PixelRenderer&) = delete;
  PixelRenderer& operator=(const PixelRenderer&) = delete;
  virtual ~PixelRenderer() = default;

  // It leaves a program of its own in use.
  virtual void prepare(const Scene& scene, const Part& part, const Surface& surface,
                       Sweep sweep) = 0;
  virtual void dropClosedDocuments() = 0;
};

// `largestSide` is GL_MAX_TEXTURE_SIZE.
std::unique_ptr<PixelRenderer> makePixelRenderer(uint32_t largestSide);

// From this build's table: that function, or null.
// NOLINTNEXTLINE(bugprone-dynamic-static-initializers): it is a constant.
extern const decltype(&makePixelRenderer) kMakePixelRenderer;

}  // namespace mdl
