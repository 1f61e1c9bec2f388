#pragma once

#include "render/gl_objects.h"
#include "view/surface.h"

namespace mdl {

// shaders/model.frag for one kind of surface, after the vertex shader for one kind of motion.
// Call use() before the rest.
class ModelProgram {
 public:
  // The number of the one that draws a surface of a model, below kVariants.
  static uint32_t variantFor(const Model& model, const Surface& surface);
  static constexpr uint32_t kVariants = 16;

  explicit ModelProgram(uint32_t variant);

  void use() const { program_.use(); }
  void setPart(const Scene& scene, const Part& part, Pass pass) const;
  void setSurface(const glm::vec3& toLight, const Surface& surface, Pass pass);

 private:
  struct Uniforms {
    GLint unpack, toClip, light, layerTints, firstFullbright, tint, alphaTest, tone;
  };
  struct SurfaceValues {
    glm::vec3 alphaTest;
    glm::vec3 tone;
    glm::vec4 light;
    std::array<glm::vec3, 2> layerTints;
    glm::vec4 tint;
    GLint firstFullbright;

    bool operator==(const SurfaceValues&) const = default;
  };

  bool isSkinned() const { return hasSkeletons() && (!hasPackedPoses() || isSkinned_); }
  void setPose(const Part& part) const;
  void setKitFinish(const Finish& finish);

  bool isSkinned_;
  GlProgram program_;
  Uniforms uniforms_;
  GLint finishUniform_ = -1;
  GLint cameraUniform_ = -1;
  GLint fixedBallUniform_ = -1;
  GLint clampsUniform_ = -1;
  glm::bvec2 sentFinish_{false};
  SurfaceValues sent_{};
};

}  // namespace mdl
