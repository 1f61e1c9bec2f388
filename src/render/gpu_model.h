#pragma once

#include <map>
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
    GlTexture reduced;  // for indices that have mipmaps
    Palette uploadedColours{};
    TextureOptions options;
    std::optional<std::pair<bool, bool>> filter;  // whether it is smooth, and has mipmaps
  };

  void uploadMesh(const Mesh& mesh, GpuMesh& gpu);
  void bindLayers(const Surface& surface, GpuImage& gpu, bool refilter);
  void bindColours(const Surface& surface, const ViewState& view, GpuImage& gpu,
                   bool isOutdated) const;

  const Document& document_;
  uint32_t largestSide_;
  std::unique_ptr<GpuMotion> motion_;
  std::vector<GpuMesh> meshes_;
  std::map<const SkinFrame*, GpuImage> images_;
};

}  // namespace mdl
