#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "render/gpu_model.h"
#include "view/viewer.h"

namespace mdl {

// In device pixels, from the bottom left.
struct Viewport {
  int x = 0;
  int y = 0;
  int width = 1;
  int height = 1;
};

// Draws viewers with the GL context that is current. One renderer serves a whole page, and holds
// every GL object there is: after a lost context, make a new one.
class Renderer {
 public:
  Renderer();

  // Sets the GL state that draw() expects and leaves. Call it after anything else has drawn.
  void claimContext();

  // Clears the whole framebuffer to the view's background, then draws within `viewport`.
  void draw(const Viewer& viewer, const Viewport& viewport, bool withShadow);

  // Draws within `viewport` with no shadow, and leaves the rest of the framebuffer as it is.
  void drawTile(const Viewer& viewer, const Viewport& viewport);

  // Frees what belonged to documents that no longer exist. draw() does this too.
  void dropClosedDocuments();

  // The longest side of a texture here. Larger skins are scaled down.
  uint32_t largestSide() const { return largestSide_; }

 private:
  struct Entry {
    std::weak_ptr<const Document> document;
    std::unique_ptr<GpuModel> gpu;
  };

  struct Uniforms {
    GLint poseStarts, unpack, blend, toClip, light, layerTints, sampling, firstFullbright, tint,
        alphaTest;
  };

  struct SurfaceValues {
    glm::vec3 alphaTest;
    glm::vec4 light;
    std::array<glm::vec3, kLayerCount> layerTints;
    glm::vec4 tint;
    GLint sampling;
    GLint firstFullbright;

    bool operator==(const SurfaceValues&) const = default;
  };

  GpuModel& gpuModel(const std::shared_ptr<const Document>& document);
  void drawShadow(const Scene& scene);
  // Returns whether the model has anything for the translucent pass.
  bool drawModel(const Scene& scene, const SceneModel& shown, GpuModel& gpu, Pass pass);
  void setPose(const SceneModel& shown) const;
  void setSurface(const Scene& scene, const Surface& surface, const AlphaTest& test);

  GlProgram program_;
  Uniforms uniforms_;
  std::optional<SurfaceValues> sent_;
  std::optional<GlProgram> shadowProgram_;
  GlTexture normalTable_;
  uint32_t largestSide_ = 0;
  std::vector<Entry> entries_;
};

}  // namespace mdl
