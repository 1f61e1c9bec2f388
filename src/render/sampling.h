#pragma once

#include "render/gl_objects.h"
#include "view/surface.h"

namespace mdl {

inline const char* glslOf(bool value) {
  return value ? "true" : "false";
}

// How a surface's image is read, which is settled as shaders/sampling.frag is compiled.
struct Sampling {
  int kind;
  bool hasLayers;
  bool clamps;
  bool thickens;
  bool hasReduced;

  static Sampling of(const Surface& surface);
  bool operator==(const Sampling&) const = default;

  // A whole fragment shader that ends with `rest`.
  std::string shaderWith(const char* rest) const;
};

// The value of `alphaTest` in shaders/sweep.glsl.
glm::vec3 alphaTestUniform(Sweep sweep, Blend blend);

// Tells the program that is in use which units that shader's images are in.
void bindSamplers(const GlProgram& program);

}  // namespace mdl
