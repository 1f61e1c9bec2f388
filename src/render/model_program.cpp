#include "render/model_program.h"

#include <utility>

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "shaders.h"

namespace mdl {

ModelProgram::ModelProgram(const Variant& variant)
    : variant_(variant),
      program_(variant.vertexShader, variant.sampling.shaderWith(shaders::model_frag).c_str()),
      uniforms_{program_.uniform("unpack"),          program_.uniform("toClip"),
                program_.uniform("light"),           program_.uniform("layerTints"),
                program_.uniform("firstFullbright"), program_.uniform("tint"),
                program_.uniform("alphaTest"),       program_.uniform("shading"),
                program_.uniform("camera"),          program_.uniform("isFixedBall")} {
  program_.use();
  bindSamplers(program_);
  glUniform1i(program_.uniform("poses"), kPosesUnit);
  glUniform1i(program_.uniform("normalTable"), kNormalTableUnit);
  const GLint layerUnits[] = {kFirstLayerUnit, kFirstLayerUnit + 1, kFirstLayerUnit + 2};
  glUniform1iv(program_.uniform("layers"), kLayerCount, layerUnits);
}

void ModelProgram::setPart(const Scene& scene, const Part& part, Sweep sweep) const {
  glm::mat4 toClip = scene.toClipFrom(part);
  // Polygon offset alone leaves lines hidden in faces that are square on to the camera.
  if (sweep == Sweep::Edges)
    toClip = glm::translate(glm::mat4(1), {0, 0, -kOnSurfaceBias}) * toClip;
  glUniformMatrix4fv(uniforms_.toClip, 1, GL_FALSE, glm::value_ptr(toClip));
  if (uniforms_.unpack < 0) return;

  const Model& model = part.model();
  const Pose& from = model.poses[part.poses.from];
  const Pose& to = model.poses[part.poses.to];
  static_assert(std::max(limits::kPoses, limits::kVertices) < 1 << 23,
                "A float holds each exactly");
  const glm::vec4 unpack[] = {{from.scale, part.poses.from},
                              {from.offset, model.vertexCount},
                              {to.scale, part.poses.to},
                              {to.offset, part.poses.amount}};
  glUniform4fv(uniforms_.unpack, std::size(unpack), glm::value_ptr(unpack[0]));
}

void ModelProgram::setSurface(const Scene& scene, const Part& part, const Surface& surface,
                              Sweep sweep) {
  const Material& material = *surface.material;
  if (material.reflects || material.isFixedBall) {
    const Reflector reflector(scene, part);
    const glm::vec4 camera[] = {reflector.eye, reflector.right};
    glUniform4fv(uniforms_.camera, std::size(camera), glm::value_ptr(camera[0]));
  }
  if (uniforms_.shading >= 0) {
    const Shade shade = surface.shade();
    const glm::vec4 both[] = {{shade.level, shade.slope, shade.most, material.reflects ? 1 : 0},
                              {material.uvScale, shade.away, 0}};
    glUniform4fv(uniforms_.shading, std::size(both), glm::value_ptr(both[0]));
  }
  const SurfaceValues values{alphaTestUniform(sweep, surface.blend),
                             {scene.toLightIn(part), surface.lightGain},
                             {surface.shirt, surface.pants},
                             surface.tint,
                             surface.firstFullbright,
                             material.isFixedBall};
  // They seldom differ from one draw to the next, and each call crosses into JavaScript.
  if (sent_ == values) return;
  sent_ = values;
  glUniform3fv(uniforms_.alphaTest, 1, glm::value_ptr(values.alphaTest));
  glUniform4fv(uniforms_.light, 1, glm::value_ptr(values.light));
  glUniform3fv(uniforms_.layerTints, 2, glm::value_ptr(values.layerTints[0]));
  glUniform4fv(uniforms_.tint, 1, glm::value_ptr(values.tint));
  glUniform1i(uniforms_.firstFullbright, values.firstFullbright);
  glUniform1i(uniforms_.isFixedBall, values.isFixedBall ? 1 : 0);
}

}  // namespace mdl
