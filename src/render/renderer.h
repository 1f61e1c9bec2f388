#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "render/gpu_model.h"
#include "render/model_program.h"
#include "render/pass_renderer.h"
#include "render/pixel_renderer.h"
#include "view/shadow.h"

namespace mdl {

// In device pixels, from the bottom left.
struct Viewport {
  int x = 0;
  int y = 0;
  int width = 1;
  int height = 1;
};

// Draws viewers with the GL context that is current. One renderer serves all of a build's viewers,
// and holds every GL object that they have: after a lost context, make a new one.
class Renderer {
 public:
  // `largestSide` is GL_MAX_TEXTURE_SIZE.
  explicit Renderer(uint32_t largestSide);

  // Sets the GL state that draw() expects and leaves. Call it after anything else has drawn.
  void claimContext();

  // Clears the whole framebuffer.
  void clear(Rgba background);
  void draw(const Scene& scene, const Viewport& viewport, const Shadow* shadow);

  // Clears and draws within `viewport` with no shadow, and leaves the rest of the framebuffer as it
  // is. A context is for tiles or for draw(), since this leaves the scissor test on.
  void drawTile(const Scene& scene, const Viewport& viewport);

  // Frees what belonged to documents that no longer exist. draw() does this too.
  void dropClosedDocuments();

  // The longest side of a texture here. Larger skins are scaled down.
  uint32_t largestSide() const { return largestSide_; }

  // These two are for a PassRenderer.
  GpuModel& gpuModel(const std::shared_ptr<const Document>& document);
  void showSides(Sides sides);

 private:
  struct Entry {
    std::weak_ptr<const Document> document;
    std::unique_ptr<GpuModel> gpu;
  };

  // Makes it current, and compiles it the first time.
  ModelProgram& programFor(const ModelProgram::Variant& variant);
  void drawShadow(const Scene& scene, const Shadow& shadow);
  // Each returns a bit for each later sweep that has faces to draw, and one for lists of passes.
  uint32_t drawSweep(const Scene& scene, Sweep sweep);
  // `part` has the place and the poses of the limb, if the model has limbs.
  uint32_t drawMeshes(GpuModel& gpu, const Scene& scene, const Part& part, uint32_t limb,
                      Sweep sweep);
  void drawPassLists(const Scene& scene);

  std::vector<std::unique_ptr<ModelProgram>> programs_;
  std::optional<Rgba> clearColour_;
  bool isMirrored_ = false;
  bool isScissored_ = false;
  Sides sides_ = Sides::Front;
  std::optional<GlProgram> shadowProgram_;
  std::unique_ptr<PassRenderer> passRenderer_;
  std::unique_ptr<PixelRenderer> pixelRenderer_;
  GlTexture normalTable_;
  uint32_t largestSide_;
  std::vector<Entry> entries_;
};

}  // namespace mdl
