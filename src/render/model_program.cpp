#include "render/model_program.h"

#include <utility>

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "shaders.h"

namespace mdl {
namespace {

// As in shaders/model.frag.
enum Sampling : uint32_t { kPlain, kColours, kNearestIndex, kSmoothIndex };
constexpr uint32_t kWithLayers = 4;
constexpr uint32_t kSkinned = 8;

Sampling samplingOf(const Surface& surface) {
  if (!surface.frame) return kPlain;
  if (!surface.frame->image.isIndexed()) return kColours;
  return surface.smooth ? kSmoothIndex : kNearestIndex;
}

const char* vertexShader(bool isSkinned) {
  if (hasKits())
    return isSkinned ? shaders::with_kits::skinned_vert : shaders::with_kits::model_vert;
  return isSkinned ? shaders::skinned_vert : shaders::model_vert;
}

constexpr size_t digitIn(std::string_view source) {
  constexpr std::string_view kBefore = "variant=";
  return source.find(kBefore) + kBefore.size();
}

std::string fragmentShader(uint32_t variant) {
  constexpr size_t kDigitAt[] = {digitIn(shaders::model_frag),
                                 digitIn(shaders::with_kits::model_frag)};
  static_assert(shaders::model_frag[kDigitAt[0]] == '0');
  std::string source = hasKits() ? shaders::with_kits::model_frag : shaders::model_frag;
  source[hasKits() ? kDigitAt[1] : kDigitAt[0]] = static_cast<char>('0' + variant % kSkinned);
  return source;
}

}  // namespace

uint32_t ModelProgram::variantFor(const Model& model, const Surface& surface) {
  return samplingOf(surface) | (surface.frame && surface.frame->hasLayers() ? kWithLayers : 0) |
         (model.isSkeletal() ? kSkinned : 0);
}

ModelProgram::ModelProgram(uint32_t variant)
    : isSkinned_(variant >= kSkinned),
      program_(vertexShader(isSkinned()), fragmentShader(variant).c_str()),
      uniforms_{program_.uniform("unpack"),          program_.uniform("toClip"),
                program_.uniform("light"),           program_.uniform("layerTints"),
                program_.uniform("firstFullbright"), program_.uniform("tint"),
                program_.uniform("alphaTest"),       program_.uniform("tone")} {
  program_.use();
  glUniform1i(program_.uniform("skin"), kSkinUnit);
  glUniform1i(program_.uniform("colourTable"), kColourTableUnit);
  glUniform1i(program_.uniform("poses"), kPosesUnit);
  glUniform1i(program_.uniform("normalTable"), kNormalTableUnit);
  const GLint layerUnits[] = {kFirstLayerUnit, kFirstLayerUnit + 1, kFirstLayerUnit + 2};
  glUniform1iv(program_.uniform("layers"), kLayerCount, layerUnits);
  if (isSkinned()) finishUniform_ = program_.uniform("finish");
  if (hasStances()) cameraUniform_ = program_.uniform("camera");
  if (hasKits()) {
    fixedBallUniform_ = program_.uniform("isFixedBall");
    clampsUniform_ = program_.uniform("clamps");
  }
}

void ModelProgram::setPart(const Scene& scene, const Part& part, Pass pass) const {
  glm::mat4 toClip = scene.toClipFrom(part);
  // Polygon offset alone leaves lines hidden in faces that are square on to the camera.
  if (pass == Pass::Edges) toClip = glm::translate(glm::mat4(1), {0, 0, -kOnSurfaceBias}) * toClip;
  glUniformMatrix4fv(uniforms_.toClip, 1, GL_FALSE, glm::value_ptr(toClip));
  if (!isSkinned()) setPose(part);
  if (!isSkinned() && !part.model().isTagged()) return;
  const Reflector reflector(scene, part);
  const glm::vec4 camera[] = {reflector.eye, reflector.right};
  glUniform4fv(cameraUniform_, std::size(camera), glm::value_ptr(camera[0]));
}

void ModelProgram::setPose(const Part& part) const {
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

void ModelProgram::setKitFinish(const Finish& finish) {
  const glm::bvec2 wanted(finish.isFixedBall, finish.clamps);
  if (std::exchange(sentFinish_, wanted) == wanted) return;
  glUniform1i(fixedBallUniform_, wanted.x ? 1 : 0);
  glUniform1i(clampsUniform_, wanted.y ? 1 : 0);
}

void ModelProgram::setSurface(const glm::vec3& toLight, const Surface& surface, Pass pass) {
  if (hasKits()) setKitFinish(surface.finish());
  if (isSkinned()) {
    const Finish finish = surface.finish();
    const Shade shade = surface.shade();
    const glm::vec4 both[] = {{shade.level, shade.slope, shade.most, finish.reflects ? 1 : 0},
                              {finish.uvScale, shade.away, 0}};
    glUniform4fv(finishUniform_, std::size(both), glm::value_ptr(both[0]));
  }

  const AlphaTest test = alphaTestFor(pass, surface.blend);
  const bool adds = hasFinishes() && pass == Pass::Additive;
  const SurfaceValues values{{test.least, test.below,
                              test.makesOpaque ? 1
                              : adds           ? -1
                                               : 0},
                             {surface.tone.boost, surface.tone.gamma, 0},
                             {toLight, surface.lightGain},
                             {surface.shirt, surface.pants},
                             surface.tint,
                             surface.firstFullbright};
  // They seldom differ from one draw to the next, and each call crosses into JavaScript.
  if (sent_ == values) return;
  sent_ = values;
  glUniform3fv(uniforms_.alphaTest, 1, glm::value_ptr(values.alphaTest));
  glUniform3fv(uniforms_.tone, 1, glm::value_ptr(values.tone));
  glUniform4fv(uniforms_.light, 1, glm::value_ptr(values.light));
  glUniform3fv(uniforms_.layerTints, 2, glm::value_ptr(values.layerTints[0]));
  glUniform4fv(uniforms_.tint, 1, glm::value_ptr(values.tint));
  glUniform1i(uniforms_.firstFullbright, values.firstFullbright);
}

}  // namespace mdl
