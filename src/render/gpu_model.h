#pragma once

#include <memory>
#include <vector>

#include "render/gpu_motion.h"
#include "view/surface.h"

namespace mdl {

// One document's data on the GPU. Geometry goes up once; each skin image, when it is first shown.
class GpuModel {
 public:
  GpuModel(const Document& document, uint32_t largestSide);

  GpuMotion& motion() const { return *motion_; }

  // For a surface with an image.
  void bindSurface(const Surface& surface, const ViewState& view);

  void drawTriangles(size_t mesh);
  void drawEdges(size_t mesh);

 private:
  struct GpuMesh {
    GlVertexArray layout;
    GlBuffer corners;
    GlBuffer triangles;
    GlBuffer edges;
  };

  struct GpuImage {
    GlTexture texture;
    std::array<GlTexture, kLayerCount> layers;
    GlTexture colourTable;
    Palette uploadedColours{};
    TextureOptions options;
    std::optional<bool> smooth;
  };

  void uploadMesh(const Mesh& mesh, GpuMesh& gpu);
  void uploadImage(const Image& image, const Surface& surface, TextureOptions options) const;
  void bindLayers(const Surface& surface, GpuImage& gpu, bool refilter);
  static void bindColourTable(const Surface& surface, const ViewState& view, GpuImage& gpu);

  const Document& document_;
  uint32_t largestSide_;
  std::unique_ptr<GpuMotion> motion_;
  std::vector<GpuMesh> meshes_;
  std::vector<std::vector<GpuImage>> images_;  // by material, then by frame
};

}  // namespace mdl
