#pragma once

#include "render/gl_objects.h"
#include "view/surface.h"

namespace mdl {

// shaders/model.frag, after the vertex shader for one kind of motion. Call use() before the rest.
class ModelProgram {
 public:
  explicit ModelProgram(bool isSkinned);

  void use() const { program_.use(); }
  void setPart(const Scene& scene, const Part& part, Pass pass) const;
  void setSurface(const glm::vec3& toLight, const Surface& surface, Pass pass);

 private:
  struct Uniforms {
    GLint poseStarts, unpack, blend, toClip, light, layerTints, sampling, firstFullbright, tint,
        alphaTest, tone;
  };
  struct SurfaceValues {
    glm::vec3 alphaTest;
    glm::vec3 tone;
    glm::vec4 light;
    std::array<glm::vec3, kLayerCount> layerTints;
    glm::vec4 tint;
    GLint sampling;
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
