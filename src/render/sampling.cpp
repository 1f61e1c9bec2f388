#include "render/sampling.h"

#include "shaders.h"

namespace mdl {

Sampling Sampling::of(const Surface& surface) {
  // As in shaders/sampling.frag.
  enum Kind : uint8_t { kPlain, kColours, kNearestIndex, kSmoothIndex };
  if (!surface.frame) return {kPlain, false, false, false, false};
  const bool isIndexed = surface.frame->image.isIndexed();
  return {!isIndexed       ? kColours
          : surface.smooth ? kSmoothIndex
                           : kNearestIndex,
          surface.frame->hasLayers(), surface.clamps, surface.thickens,
          isIndexed && surface.hasMipmaps};
}

std::string Sampling::shaderWith(const char* rest) const {
  return join({"#version 300 es\nconst int sampling=", kind, ";const bool hasLayers=",
               glslOf(hasLayers), ",clamps=", glslOf(clamps), ",thickens=", glslOf(thickens),
               ",hasReduced=", glslOf(hasReduced), ";", shaders::sampling_frag, rest});
}

glm::vec3 alphaTestUniform(Sweep sweep, Blend blend) {
  const AlphaTest test = alphaTestFor(sweep, blend);
  return {test.least, test.below, test.makesOpaque ? 1 : sweep == Sweep::Additive ? -1 : 0};
}

void bindSamplers(const GlProgram& program) {
  glUniform1i(program.uniform("skin"), kSkinUnit);
  glUniform1i(program.uniform("colourTable"), kColourTableUnit);
  glUniform1i(program.uniform("reduced"), kReducedUnit);
}

}  // namespace mdl
