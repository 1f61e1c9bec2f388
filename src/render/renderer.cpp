#include "render/renderer.h"

#include <utility>

#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "shaders.h"

namespace mdl {
namespace {

constexpr uint32_t bitOf(Sweep sweep) {
  return 1U << static_cast<int>(sweep);
}

constexpr uint32_t kPassListsBit = 1U << std::size(kSweeps);

}  // namespace

Renderer::Renderer(uint32_t largestSide) : largestSide_(std::max(largestSide, 1U)) {
  claimContext();
  setFilters(GL_NEAREST, GL_NEAREST);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB32F, kTableNormals, 1, 0, GL_RGB, GL_FLOAT,
               normalTable().data());
}

void Renderer::claimContext() {
  clearColour_.reset();
  forgetBindings();
  bindTexture(kNormalTableUnit, normalTable_);
  glEnable(GL_CULL_FACE);
  glFrontFace(isMirrored_ ? GL_CW : GL_CCW);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  glEnable(GL_DEPTH_TEST);
  glDepthFunc(GL_LEQUAL);
  glDepthMask(GL_TRUE);
  glPolygonOffset(1, 1);
}

void Renderer::clear(Rgba background) {
  if (isNews(clearColour_, std::optional(background))) {
    const float alpha = static_cast<float>(background.a) / 255;
    const glm::vec3 colour = glm::vec3(background.r, background.g, background.b) / 255.0F * alpha;
    glClearColor(colour.r, colour.g, colour.b, alpha);
  }
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void Renderer::draw(const Scene& scene, const Viewport& viewport, const Shadow* shadow) {
  dropClosedDocuments();
  if (viewport.width <= 0 || viewport.height <= 0) return;
  glViewport(viewport.x, viewport.y, viewport.width, viewport.height);
  if (isNews(isMirrored_, scene.view->mirror)) claimContext();
  if (shadow) drawShadow(scene, *shadow);

  // Pushes faces back a little, so that their own edges are not hidden in them.
  if (scene.view->wireframe) glEnable(GL_POLYGON_OFFSET_FILL);
  const uint32_t wanted = drawSweep(scene, Sweep::Solid);
  if (wanted == 0 && !scene.view->wireframe) return;
  if (wanted & kPassListsBit) drawPassLists(scene);
  glDepthMask(GL_FALSE);
  if (wanted & bitOf(Sweep::Translucent)) drawSweep(scene, Sweep::Translucent);
  if ((wanted & bitOf(Sweep::Additive))) {
    glBlendFunc(GL_ONE, GL_ONE);
    drawSweep(scene, Sweep::Additive);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  }
  if (scene.view->wireframe) {
    glDisable(GL_POLYGON_OFFSET_FILL);  // Left on, it makes lines come and go in software GL.
    drawSweep(scene, Sweep::Edges);
  }
  glDepthMask(GL_TRUE);
}

void Renderer::drawPassLists(const Scene& scene) {
  if (!passRenderer_) passRenderer_ = kMakePassRenderer();
  passRenderer_->draw(*this, scene);
  showSides(Sides::Front);
  claimContext();
}

void Renderer::drawTile(const Scene& scene, const Viewport& viewport) {
  if (!std::exchange(isScissored_, true)) glEnable(GL_SCISSOR_TEST);
  glScissor(viewport.x, viewport.y, viewport.width, viewport.height);
  clear(scene.background());
  draw(scene, viewport, nullptr);
}

void Renderer::dropClosedDocuments() {
  std::erase_if(entries_, [](const Entry& entry) { return entry.document.expired(); });
  if (pixelRenderer_) pixelRenderer_->dropClosedDocuments();
}

GpuModel& Renderer::gpuModel(const std::shared_ptr<const Document>& document) {
  for (Entry& entry : entries_) {
    if (entry.document.lock() == document) return *entry.gpu;
  }
  entries_.push_back({document, std::make_unique<GpuModel>(*document, largestSide_)});
  return *entries_.back().gpu;
}

void Renderer::drawShadow(const Scene& scene, const Shadow& shadow) {
  if (!shadowProgram_) shadowProgram_.emplace(shaders::shadow_vert, shaders::shadow_frag);
  const GlProgram& program = *shadowProgram_;
  program.use();
  glUniformMatrix4fv(program.uniform("toClip"), 1, GL_FALSE, glm::value_ptr(scene.toClip));
  glUniform3fv(program.uniform("centre"), 1, glm::value_ptr(shadow.centre));
  glUniform2f(program.uniform("radii"), shadow.radii.x, shadow.radii.y);
  glUniform1f(program.uniform("strength"), shadow.strength);
  glDisable(GL_DEPTH_TEST);
  glBindVertexArray(0);
  glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
  claimContext();
}

ModelProgram& Renderer::programFor(const ModelProgram::Variant& variant) {
  const auto isIt = [&](const auto& program) { return program->variant() == variant; };
  const auto found = std::find_if(programs_.begin(), programs_.end(), isIt);
  ModelProgram& program = found != programs_.end()
                              ? **found
                              : *programs_.emplace_back(std::make_unique<ModelProgram>(variant));
  program.use();
  return program;
}

void Renderer::showSides(Sides sides) {
  if (!isNews(sides_, sides)) return;
  sides == Sides::Both ? glDisable(GL_CULL_FACE) : glEnable(GL_CULL_FACE);
  glFrontFace(isMirrored_ != (sides == Sides::Back) ? GL_CW : GL_CCW);
}

uint32_t Renderer::drawSweep(const Scene& scene, Sweep sweep) {
  uint32_t wanted = 0;
  for (const Part& part : scene.parts) {
    if (!part.isShown) continue;
    GpuModel& gpu = gpuModel(part.document);
    const Posed posed = scene.posed(part);
    keepBound(kPosesUnit, gpu.motion().poses);
    if (sweep == Sweep::Solid) gpu.motion().upload(posed);
    for (uint32_t limb = 0; limb < std::max<size_t>(part.model().limbs.size(), 1); ++limb) {
      Part placed = part;
      placed.poses = posed.posesOf(limb);
      placed.transform *= posed.limb(limb);
      wanted |= drawMeshes(gpu, scene, placed, limb, sweep);
    }
  }
  showSides(Sides::Front);
  return wanted;
}

uint32_t Renderer::drawMeshes(GpuModel& gpu, const Scene& scene, const Part& part, uint32_t limb,
                              Sweep sweep) {
  const Model& model = part.model();
  uint32_t wanted = 0;
  const ModelProgram* placed = nullptr;
  for (size_t i = 0; i < model.meshes.size(); ++i) {
    const Mesh& mesh = model.meshes[i];
    if (!model.shows(mesh, part.inputs.body) || mesh.limb != limb) continue;
    const Surface surface =
        sweep == Sweep::Edges ? Surface{.tint = kEdgeColour} : surfaceOf(scene, part, mesh);
    wanted |= surface.material->passes           ? kPassListsBit
              : surface.blend == Blend::Blended  ? bitOf(Sweep::Translucent)
              : surface.blend == Blend::Additive ? bitOf(Sweep::Additive)
                                                 : 0;
    if (!drawsIn(sweep, surface, *scene.view)) continue;
    showSides(surface.material->sides);
    if (surface.material->shading) {
      if (!pixelRenderer_) pixelRenderer_ = kMakePixelRenderer(largestSide_);
      pixelRenderer_->prepare(scene, part, surface, sweep);
    } else {
      if (surface.frame) gpu.bindSurface(surface, *scene.view);
      ModelProgram& program =
          programFor(ModelProgram::Variant::of(gpu.motion().vertexShader(), model, surface));
      if (std::exchange(placed, &program) != &program) program.setPart(scene, part, sweep);
      program.setSurface(scene, part, surface, sweep);
    }
    sweep == Sweep::Edges ? gpu.drawEdges(i) : gpu.drawTriangles(i);
  }
  return wanted;
}

}  // namespace mdl
