#include "render/gpu_model.h"

#include <cstddef>
#include <cstring>
#include <utility>

#include "view/skin_texture.h"

namespace mdl {
namespace {

void setColourFilters(bool smooth, bool hasMipmaps) {
  const GLint larger = smooth ? GL_LINEAR : GL_NEAREST;
  setFilters(hasMipmaps ? GL_LINEAR_MIPMAP_LINEAR : larger, larger);
}

// To the texture that was bound last.
void uploadImage(const Image& image) {
  const bool indexed = image.isIndexed();
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  glTexImage2D(GL_TEXTURE_2D, 0, indexed ? GL_R8 : GL_RGBA8, static_cast<GLsizei>(image.width),
               static_cast<GLsizei>(image.height), 0, indexed ? GL_RED : GL_RGBA, GL_UNSIGNED_BYTE,
               image.pixels.data());
  if (!indexed) glGenerateMipmap(GL_TEXTURE_2D);
}

}  // namespace

GpuModel::GpuModel(const Document& document, uint32_t largestSide)
    : document_(document), largestSide_(largestSide), meshes_(document.model.meshes.size()) {
  for (const DrawnMotion& drawn : drawnMotions()) {
    if (&drawn.motion == document.model.motion) motion_ = drawn.upload(document.model, largestSide);
  }
  for (size_t i = 0; i < meshes_.size(); ++i) uploadMesh(document.model.meshes[i], meshes_[i]);
}

void GpuModel::uploadMesh(const Mesh& mesh, GpuMesh& gpu) {
  glBindVertexArray(gpu.layout.name());
  fillBuffer(GL_ARRAY_BUFFER, gpu.corners, mesh.corners);
  glEnableVertexAttribArray(0);
  glVertexAttribIPointer(0, 1, GL_UNSIGNED_INT, sizeof(Corner), nullptr);
  glEnableVertexAttribArray(1);
  glVertexAttribPointer(1, 2, GL_FLOAT, GL_FALSE, sizeof(Corner),
                        bufferOffset(offsetof(Corner, uv)));
  fillBuffer(GL_ELEMENT_ARRAY_BUFFER, gpu.triangles, mesh.indices);
  motion_->addAttributes(mesh);
}

void GpuModel::bindSurface(const Surface& surface, const ViewState& view) {
  GpuImage& gpu = images_[surface.frame];
  const Image& image = surface.frame->image;
  const bool isOutdated = !gpu.texture.exists() || gpu.options != surface.texture;
  const std::pair filter(surface.smooth, surface.hasMipmaps);
  const bool refilter = std::exchange(gpu.filter, filter) != filter;
  isOutdated || refilter ? bindTexture(kSkinUnit, gpu.texture) : keepBound(kSkinUnit, gpu.texture);
  if (isOutdated) uploadImage(makeSkinTexture(image, surface.use(), surface.texture, largestSide_));
  gpu.options = surface.texture;
  if (refilter)
    setColourFilters(surface.smooth && !image.isIndexed(),
                     surface.hasMipmaps && !image.isIndexed());

  if (surface.frame->hasLayers()) bindLayers(surface, gpu, refilter);
  if (image.isIndexed()) bindColours(surface, view, gpu, isOutdated || refilter);
}

void GpuModel::bindLayers(const Surface& surface, GpuImage& gpu, bool refilter) {
  for (size_t i = 0; i < kLayerCount; ++i) {
    const bool isNew = !gpu.layers[i].exists();
    bindTexture(kFirstLayerUnit + static_cast<GLint>(i), gpu.layers[i]);
    if (isNew) {
      uploadImage(makeSkinTexture(layerColours(surface.frame->layers[i], surface.model->palette),
                                  surface.use(), {.padded = surface.model->look.padsIslands},
                                  largestSide_));
    }
    if (refilter) setColourFilters(surface.smooth, surface.smooth);
  }
}

// The table for an image of indices, and the mipmaps that are made with it.
void GpuModel::bindColours(const Surface& surface, const ViewState& view, GpuImage& gpu,
                           bool isOutdated) const {
  const Palette stored = colourTable(surface, view);
  if (!isOutdated && std::memcmp(&stored, &gpu.uploadedColours, sizeof stored) == 0) {
    keepBound(kColourTableUnit, gpu.colourTable);
    if (surface.hasMipmaps) keepBound(kReducedUnit, gpu.reduced);
    return;
  }
  bindTexture(kColourTableUnit, gpu.colourTable);
  gpu.uploadedColours = stored;
  const Palette colours = toned(stored, surface.texture.tone);
  setFilters(GL_NEAREST, GL_NEAREST);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, kPaletteSize, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
               colours.data());
  if (!surface.hasMipmaps) return;
  bindTexture(kReducedUnit, gpu.reduced);
  uploadImage(
      halved(makeSkinTexture(surface.frame->image, surface.use(), surface.texture, largestSide_),
             colours));
  setColourFilters(true, true);
}

void GpuModel::drawTriangles(size_t mesh) {
  const size_t count = document_.model.meshes[mesh].indices.size();
  glBindVertexArray(meshes_[mesh].layout.name());
  glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(count), GL_UNSIGNED_INT, nullptr);
}

void GpuModel::drawEdges(size_t mesh) {
  const std::vector<uint32_t>& indices = document_.model.meshes[mesh].indices;
  GpuMesh& gpu = meshes_[mesh];
  glBindVertexArray(gpu.layout.name());
  if (!gpu.edges.exists()) {
    std::vector<uint32_t> ends(indices.size() * 2);
    for (size_t i = 0; i < indices.size(); ++i) {
      ends[2 * i] = indices[i];
      ends[2 * i + 1] = indices[i % 3 == 2 ? i - 2 : i + 1];
    }
    fillBuffer(GL_ELEMENT_ARRAY_BUFFER, gpu.edges, ends);
  }
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, gpu.edges.name());
  glDrawElements(GL_LINES, static_cast<GLsizei>(indices.size() * 2), GL_UNSIGNED_INT, nullptr);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, gpu.triangles.name());
}

}  // namespace mdl
