#pragma once

#include "render/sampling.h"

namespace mdl {

// shaders/model.frag for one kind of surface, after the vertex shader for one kind of motion.
// Call use() before the rest.
class ModelProgram {
 public:
  // What is settled as the shaders are compiled.
  struct Variant {
    const char* vertexShader;
    Sampling sampling;
    bool isFixedBall;
    bool hasFineNormals;  // as only packed poses of 16 bits can have

    static Variant of(const char* vertexShader, const Model& model, const Surface& surface);
    bool operator==(const Variant&) const = default;
  };

  explicit ModelProgram(const Variant& variant);

  const Variant& variant() const { return variant_; }
  void use() const { program_.use(); }
  void setPart(const Scene& scene, const Part& part, Sweep sweep);
  void setSurface(const Scene& scene, const Part& part, const Surface& surface, Sweep sweep);

 private:
  // One that the vertex shader lacks is -1.
  struct Uniforms {
    GLint unpack, toClip, light, layerTints, firstFullbright, tint, alphaTest, shading, camera;
  };
  struct SurfaceValues {
    glm::vec3 alphaTest;
    glm::vec4 light;
    std::array<glm::vec3, 2> layerTints;
    glm::vec4 tint;
    GLint firstFullbright;

    bool operator==(const SurfaceValues&) const = default;
  };

  Variant variant_;
  GlProgram program_;
  Uniforms uniforms_;
  // A new program's uniforms are all 0.
  glm::mat4 sentToClip_{0};
  std::array<glm::vec4, 4> sentUnpack_{};
  SurfaceValues sent_{};
};

}  // namespace mdl
