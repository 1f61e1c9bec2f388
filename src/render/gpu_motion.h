#pragma once

#include <memory>
#include <span>

#include "animation/posed.h"
#include "render/gl_objects.h"

namespace mdl {

// The half of a Motion that runs on the GPU. It holds one model's vertices there.
class GpuMotion {
 public:
  GpuMotion() = default;
  GpuMotion(const GpuMotion&) = delete;
  GpuMotion& operator=(const GpuMotion&) = delete;
  virtual ~GpuMotion() = default;

  virtual const char* vertexShader() const = 0;
  // Adds to the vertex array that is bound, which has the mesh's corners already.
  virtual void addAttributes(const Mesh& /*mesh*/) {}
  // Sends what the shader needs of a new moment, besides its uniforms.
  virtual void upload(const Posed& /*posed*/) {}

  GlTexture poses;  // what the shader reads under that name
};

// `largestSide` is GL_MAX_TEXTURE_SIZE.
std::unique_ptr<GpuMotion> uploadPackedPoses(const Model& model, uint32_t largestSide);
std::unique_ptr<GpuMotion> uploadSkeleton(const Model& model, uint32_t largestSide);
std::unique_ptr<GpuMotion> uploadFreeWeights(const Model& model, uint32_t largestSide);
std::unique_ptr<GpuMotion> uploadMixed(const Model& model, uint32_t largestSide);

struct DrawnMotion {
  const Motion& motion;
  decltype(&uploadSkeleton) upload;
};

// From this build's table. It has the motions of all the build's games.
std::span<const DrawnMotion> drawnMotions();

}  // namespace mdl
