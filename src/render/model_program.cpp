#include "render/model_program.h"

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "shaders.h"

namespace mdl {
namespace {

std::string vertexShaderOf(const ModelProgram::Variant& variant) {
  return join({"#version 300 es\nconst bool isFixedBall=", glslOf(variant.isFixedBall),
               ",hasFineNormals=", glslOf(variant.hasFineNormals), ";", variant.vertexShader});
}

}  // namespace

ModelProgram::Variant ModelProgram::Variant::of(const char* vertexShader, const Model& model,
                                                const Surface& surface) {
  return {vertexShader, Sampling::of(surface), surface.material->isFixedBall,
          model.vertices.width() == PackedVertices::Width::Words};
}

ModelProgram::ModelProgram(const Variant& variant)
    : variant_(variant),
      program_(vertexShaderOf(variant).c_str(),
               variant.sampling.shaderWith(shaders::model_frag).c_str()),
      uniforms_{program_.uniform("unpack"),          program_.uniform("toClip"),
                program_.uniform("light"),           program_.uniform("layerTints"),
                program_.uniform("firstFullbright"), program_.uniform("tint"),
                program_.uniform("alphaTest"),       program_.uniform("shading"),
                program_.uniform("camera")} {
  program_.use();
  bindSamplers(program_);
  glUniform1i(program_.uniform("poses"), kPosesUnit);
  glUniform1i(program_.uniform("normalTable"), kNormalTableUnit);
  const GLint layerUnits[] = {kFirstLayerUnit, kFirstLayerUnit + 1, kFirstLayerUnit + 2};
  glUniform1iv(program_.uniform("layers"), kLayerCount, layerUnits);
}

void ModelProgram::setPart(const Scene& scene, const Part& part, Sweep sweep) {
  glm::mat4 toClip = scene.toClipFrom(part);
  // Polygon offset alone leaves lines hidden in faces that are square on to the camera.
  if (sweep == Sweep::Edges)
    toClip = glm::translate(glm::mat4(1), {0, 0, -kOnSurfaceBias}) * toClip;
  if (isNews(sentToClip_, toClip))
    glUniformMatrix4fv(uniforms_.toClip, 1, GL_FALSE, glm::value_ptr(toClip));
  if (uniforms_.unpack < 0) return;

  const Model& model = part.model();
  const Pose& from = model.poses[part.poses.from];
  const Pose& to = model.poses[part.poses.to];
  static_assert(std::max(limits::kPoses, limits::kVertices) < 1 << 23,
                "A float holds each exactly");
  const std::array unpack{
      glm::vec4(from.scale, part.poses.from), glm::vec4(from.offset, model.vertexCount),
      glm::vec4(to.scale, part.poses.to), glm::vec4(to.offset, part.poses.amount)};
  if (isNews(sentUnpack_, unpack))
    glUniform4fv(uniforms_.unpack, unpack.size(), glm::value_ptr(unpack[0]));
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
                             surface.firstFullbright};
  if (!isNews(sent_, values)) return;
  glUniform3fv(uniforms_.alphaTest, 1, glm::value_ptr(values.alphaTest));
  glUniform4fv(uniforms_.light, 1, glm::value_ptr(values.light));
  glUniform3fv(uniforms_.layerTints, 2, glm::value_ptr(values.layerTints[0]));
  glUniform4fv(uniforms_.tint, 1, glm::value_ptr(values.tint));
  glUniform1i(uniforms_.firstFullbright, values.firstFullbright);
}

}  // namespace mdl
