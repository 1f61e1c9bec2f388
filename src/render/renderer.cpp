#include "render/renderer.h"

#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "shaders.h"

namespace mdl {
namespace {

// As in shaders/model.frag.
enum Sampling : GLint { kPlain, kColours, kNearestIndex, kSmoothIndex };

Sampling samplingOf(const Surface& surface) {
  if (!surface.frame) return kPlain;
  if (!surface.frame->image.isIndexed()) return kColours;
  return surface.smooth ? kSmoothIndex : kNearestIndex;
}

void clear(const ViewState& view) {
  const Rgba background = view.background.value_or(Rgba{});
  const float alpha = static_cast<float>(background.a) / 255;
  const glm::vec3 colour = glm::vec3(background.r, background.g, background.b) / 255.0F * alpha;
  glClearColor(colour.r, colour.g, colour.b, alpha);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

}  // namespace

Renderer::Renderer(uint32_t largestSide)
    : program_(shaders::model_vert, shaders::model_frag),
      uniforms_{program_.uniform("poseStarts"), program_.uniform("unpack"),
                program_.uniform("blend"),      program_.uniform("toClip"),
                program_.uniform("light"),      program_.uniform("layerTints"),
                program_.uniform("sampling"),   program_.uniform("firstFullbright"),
                program_.uniform("tint"),       program_.uniform("alphaTest"),
                program_.uniform("tone")},
      largestSide_(std::max(largestSide, 1U)) {
  program_.use();
  glUniform1i(program_.uniform("skin"), kSkinUnit);
  glUniform1i(program_.uniform("colourTable"), kColourTableUnit);
  glUniform1i(program_.uniform("poses"), kPosesUnit);
  glUniform1i(program_.uniform("normalTable"), kNormalTableUnit);
  const GLint layerUnits[] = {kFirstLayerUnit, kFirstLayerUnit + 1, kFirstLayerUnit + 2};
  glUniform1iv(program_.uniform("layers"), kLayerCount, layerUnits);

  bindTexture(kNormalTableUnit, normalTable_);
  setFilters(GL_NEAREST, GL_NEAREST);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB32F, kTableNormals, 1, 0, GL_RGB, GL_FLOAT,
               normalTable().data());

  claimContext();
}

void Renderer::claimContext() {
  program_.use();
  bindTexture(kNormalTableUnit, normalTable_);
  glEnable(GL_CULL_FACE);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  glEnable(GL_DEPTH_TEST);
  glDepthFunc(GL_LEQUAL);
  glDepthMask(GL_TRUE);
  glPolygonOffset(1, 1);
}

void Renderer::draw(const Scene& scene, const Viewport& viewport, bool withShadow) {
  dropClosedDocuments();
  clear(*scene.view);
  if (viewport.width <= 0 || viewport.height <= 0) return;
  glViewport(viewport.x, viewport.y, viewport.width, viewport.height);
  if (withShadow) drawShadow(scene);
  // Pushes faces back a little, so that their own edges are not hidden in them.
  if (scene.view->wireframe) glEnable(GL_POLYGON_OFFSET_FILL);

  const auto drawPass = [&](Pass pass) {
    bool hasTranslucency = false;
    for (const Part& part : scene.parts)
      hasTranslucency |= part.isShown && drawPart(scene, part, pass);
    return hasTranslucency;
  };

  const bool hasTranslucency = drawPass(Pass::Solid);
  if (!hasTranslucency && !scene.view->wireframe) return;
  glDepthMask(GL_FALSE);
  if (hasTranslucency) drawPass(Pass::Translucent);
  if (scene.view->wireframe) {
    glDisable(GL_POLYGON_OFFSET_FILL);  // Left on, it makes lines come and go in software GL.
    drawPass(Pass::Edges);
  }
  glDepthMask(GL_TRUE);
}

void Renderer::drawTile(const Scene& scene, const Viewport& viewport) {
  glEnable(GL_SCISSOR_TEST);
  glScissor(viewport.x, viewport.y, viewport.width, viewport.height);
  draw(scene, viewport, false);
  glDisable(GL_SCISSOR_TEST);
}

void Renderer::dropClosedDocuments() {
  std::erase_if(entries_, [](const Entry& entry) { return entry.document.expired(); });
}

GpuModel& Renderer::gpuModel(const std::shared_ptr<const Document>& document) {
  for (Entry& entry : entries_) {
    if (entry.document.lock() == document) return *entry.gpu;
  }
  entries_.push_back({document, std::make_unique<GpuModel>(*document, largestSide_)});
  return *entries_.back().gpu;
}

void Renderer::drawShadow(const Scene& scene) {
  if (!shadowProgram_) shadowProgram_.emplace(shaders::shadow_vert, shaders::shadow_frag);
  const GlProgram& program = *shadowProgram_;
  program.use();
  glUniformMatrix4fv(program.uniform("toClip"), 1, GL_FALSE, glm::value_ptr(scene.toClip));
  glUniform3fv(program.uniform("centre"), 1, glm::value_ptr(scene.shadow.centre));
  glUniform2f(program.uniform("radii"), scene.shadow.radii.x, scene.shadow.radii.y);
  glUniform1f(program.uniform("strength"), scene.shadow.strength);
  glDisable(GL_DEPTH_TEST);
  glBindVertexArray(0);
  glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
  claimContext();
}

bool Renderer::drawPart(const Scene& scene, const Part& part, Pass pass) {
  const Model& model = part.model();
  GpuModel& gpu = gpuModel(part.document);
  glm::mat4 toClip = scene.toClipFrom(part);
  // Polygon offset alone leaves lines hidden in faces that are square on to the camera.
  if (pass == Pass::Edges) toClip = glm::translate(glm::mat4(1), {0, 0, -kOnSurfaceBias}) * toClip;
  glUniformMatrix4fv(uniforms_.toClip, 1, GL_FALSE, glm::value_ptr(toClip));
  const glm::vec3 toLight = scene.toLightIn(part);
  gpu.bindPoses();
  setPose(part);

  bool hasTranslucency = false;
  for (size_t i = 0; i < model.meshes.size(); ++i) {
    if (pass == Pass::Edges) {
      setSurface(toLight, {.tint = kEdgeColour}, alphaTestFor(pass, Blend::Blended));
      gpu.drawEdges(i);
      continue;
    }
    const Surface surface = surfaceOf(scene, part, model.meshes[i]);
    const bool blends = surface.blend == Blend::Blended;
    hasTranslucency |= blends;
    if (pass == Pass::Translucent && !blends) continue;
    if (surface.frame) gpu.bindSurface(surface, *scene.view);
    setSurface(toLight, surface, alphaTestFor(pass, surface.blend));
    gpu.drawTriangles(i);
  }
  return hasTranslucency;
}

void Renderer::setPose(const Part& part) const {
  const Model& model = part.model();
  const Pose& from = model.poses[part.poses.from];
  const Pose& to = model.poses[part.poses.to];
  const glm::vec3 unpack[] = {from.scale, from.offset, to.scale, to.offset};
  glUniform2i(uniforms_.poseStarts, static_cast<GLint>(model.vertexIndex(part.poses.from, 0)),
              static_cast<GLint>(model.vertexIndex(part.poses.to, 0)));
  glUniform3fv(uniforms_.unpack, std::size(unpack), glm::value_ptr(unpack[0]));
  glUniform1f(uniforms_.blend, part.poses.amount);
}

void Renderer::setSurface(const glm::vec3& toLight, const Surface& surface, const AlphaTest& test) {
  const bool hasLayers = surface.frame && surface.frame->hasLayers();
  const SurfaceValues values{{test.least, test.below, test.makesOpaque ? 1 : 0},
                             {surface.tone.boost, surface.tone.gamma, 0},
                             {toLight, surface.lightGain},
                             {glm::vec3(hasLayers ? 1 : 0), surface.shirt, surface.pants},
                             surface.tint,
                             samplingOf(surface),
                             surface.firstFullbright};
  // They seldom differ from one draw to the next, and each call crosses into JavaScript.
  if (sent_ == values) return;
  sent_ = values;
  glUniform3fv(uniforms_.alphaTest, 1, glm::value_ptr(values.alphaTest));
  glUniform3fv(uniforms_.tone, 1, glm::value_ptr(values.tone));
  glUniform4fv(uniforms_.light, 1, glm::value_ptr(values.light));
  glUniform3fv(uniforms_.layerTints, kLayerCount, glm::value_ptr(values.layerTints[0]));
  glUniform4fv(uniforms_.tint, 1, glm::value_ptr(values.tint));
  glUniform1i(uniforms_.sampling, values.sampling);
  glUniform1i(uniforms_.firstFullbright, values.firstFullbright);
}

}  // namespace mdl
