#include "render/gpu_model.h"

#include <cstddef>
#include <cstring>
#include <utility>

#include "view/skin_texture.h"

namespace mdl {
namespace {

template <typename T>
void fillBuffer(GLenum target, GlBuffer& buffer, const std::vector<T>& items) {
  glBindBuffer(target, buffer.name());
  glBufferData(target, static_cast<GLsizeiptr>(items.size() * sizeof(T)), items.data(),
               GL_STATIC_DRAW);
}

void setColourFilters(bool smooth) {
  setFilters(smooth ? GL_LINEAR_MIPMAP_LINEAR : GL_NEAREST, smooth ? GL_LINEAR : GL_NEAREST);
}

}  // namespace

GpuModel::GpuModel(const Document& document, uint32_t largestSide)
    : document_(document),
      largestSide_(largestSide),
      revision_(document.revision),
      meshes_(document.model.meshes.size()) {
  document.model.isSkeletal() ? uploadSkinnedVertices() : uploadPoses();
  for (size_t i = 0; i < meshes_.size(); ++i) uploadMesh(document.model.meshes[i], meshes_[i]);
}

// The poses are one long array, folded into rows because a texture's sides are limited.
void GpuModel::uploadPoses() {
  const PackedVertices& vertices = document_.model.vertices;
  const auto count = static_cast<GLsizei>(vertices.size());
  GLsizei width = 64;
  while (int64_t{width} * width < count) width *= 2;
  width = std::min(width, static_cast<GLsizei>(largestSide_));
  const GLsizei wholeRows = count / width;
  const GLsizei rest = count % width;
  const bool isWords = vertices.width() == PackedVertices::Width::Words;
  const GLenum type = isWords ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE;
  const uint8_t* bytes = vertices.bytes().data();

  bindTexture(kPosesUnit, poses_);
  setFilters(GL_NEAREST, GL_NEAREST);
  glTexStorage2D(GL_TEXTURE_2D, 1, isWords ? GL_RGBA16UI : GL_RGBA8UI, width,
                 wholeRows + (rest > 0 ? 1 : 0));
  if (wholeRows > 0)
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, wholeRows, GL_RGBA_INTEGER, type, bytes);
  if (rest > 0) {
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, wholeRows, rest, 1, GL_RGBA_INTEGER, type,
                    bytes + (count - rest) * vertices.stride());
  }
}

void GpuModel::uploadSkinnedVertices() {
  const Skeleton& skeleton = *document_.model.skeleton;
  fillBuffer(GL_ARRAY_BUFFER, skinnedVertices_, skeleton.vertices);
  bindTexture(kPosesUnit, poses_);
  setFilters(GL_NEAREST, GL_NEAREST);
  glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA32F, 4, std::max<GLsizei>(std::ssize(skeleton.bones), 1));
}

// For the rare skeleton whose weights the shader cannot follow.
void GpuModel::uploadPosedVertices(const Posed& posed) {
  static std::vector<SkinnedVertex> vertices;  // kept, so that playing allocates nothing
  vertices.resize(document_.model.vertexCount);
  for (uint32_t i = 0; i < vertices.size(); ++i)
    vertices[i] = {posed.position(i), posed.normal(i), glm::vec4(0)};
  fillBuffer(GL_ARRAY_BUFFER, skinnedVertices_, vertices);
}

// As shaders/skinned.vert reads them.
void GpuModel::uploadBones(const Posed& posed) {
  if (document_.model.skeleton->hasFreeWeights()) return uploadPosedVertices(posed);
  const size_t count = document_.model.skeleton->bones.size();
  std::array<glm::mat4, limits::kBones> rows;
  for (size_t i = 0; i < count; ++i) {
    rows[i] = glm::transpose(posed.skinning(i));
    rows[i][3] = posed.bone(i)[3];
  }
  bindTexture(kPosesUnit, poses_);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, static_cast<GLsizei>(count), GL_RGBA, GL_FLOAT,
                  rows.data());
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
  if (!document_.model.isSkeletal()) return;

  constexpr GLsizei kStride = sizeof(SkinnedVertex);
  const auto at = [&](size_t field) {
    return bufferOffset(size_t{mesh.corners[0].vertex} * kStride + field);
  };
  glBindBuffer(GL_ARRAY_BUFFER, skinnedVertices_.name());
  for (GLuint location = 2; location <= 5; ++location) glEnableVertexAttribArray(location);
  glVertexAttribPointer(2, 3, GL_FLOAT, GL_FALSE, kStride, at(offsetof(SkinnedVertex, position)));
  glVertexAttribPointer(3, 3, GL_FLOAT, GL_FALSE, kStride, at(offsetof(SkinnedVertex, normal)));
  glVertexAttribPointer(4, 4, GL_FLOAT, GL_FALSE, kStride, at(offsetof(SkinnedVertex, weights)));
  glVertexAttribIPointer(5, 4, GL_UNSIGNED_BYTE, kStride, at(offsetof(SkinnedVertex, bones)));
}

void GpuModel::uploadImage(const Image& image, const Surface& surface,
                           TextureOptions options) const {
  const Image texture = makeSkinTexture(image, surface.wearers(), options, largestSide_);
  const bool indexed = image.isIndexed();
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  glTexImage2D(GL_TEXTURE_2D, 0, indexed ? GL_R8 : GL_RGBA8, static_cast<GLsizei>(texture.width),
               static_cast<GLsizei>(texture.height), 0, indexed ? GL_RED : GL_RGBA,
               GL_UNSIGNED_BYTE, texture.pixels.data());
  if (!indexed) glGenerateMipmap(GL_TEXTURE_2D);
}

void GpuModel::bindSurface(const Surface& surface, const ViewState& view) {
  const std::vector<Material>& materials = document_.model.materials;
  images_.resize(materials.size());
  images_[surface.material].resize(materials[surface.material].frames.size());
  GpuImage& gpu = images_[surface.material][surface.frameNumber];

  const Image& image = surface.frame->image;

  const bool isOutdated = !gpu.texture.exists() || gpu.options != surface.texture;
  const bool refilter = std::exchange(gpu.smooth, surface.smooth) != surface.smooth;
  isOutdated || refilter ? bindTexture(kSkinUnit, gpu.texture) : keepBound(kSkinUnit, gpu.texture);
  if (isOutdated) uploadImage(image, surface, surface.texture);
  gpu.options = surface.texture;
  if (refilter) setColourFilters(surface.smooth && !image.isIndexed());

  if (surface.frame->hasLayers()) bindLayers(surface, gpu, refilter);
  if (image.isIndexed()) bindColourTable(surface, view, gpu);
}

void GpuModel::bindLayers(const Surface& surface, GpuImage& gpu, bool refilter) {
  for (size_t i = 0; i < kLayerCount; ++i) {
    const bool isNew = !gpu.layers[i].exists();
    bindTexture(kFirstLayerUnit + static_cast<GLint>(i), gpu.layers[i]);
    if (isNew)
      uploadImage(layerColours(surface.frame->layers[i], surface.model->palette), surface,
                  {.padded = !surface.model->hasKit()});
    if (refilter) setColourFilters(surface.smooth);
  }
}

void GpuModel::bindColourTable(const Surface& surface, const ViewState& view, GpuImage& gpu) {
  const bool isNew = !gpu.colourTable.exists();
  const Palette colours = colourTable(surface, view);
  if (!isNew && std::memcmp(&colours, &gpu.uploadedColours, sizeof colours) == 0)
    return keepBound(kColourTableUnit, gpu.colourTable);
  bindTexture(kColourTableUnit, gpu.colourTable);
  gpu.uploadedColours = colours;
  setFilters(GL_NEAREST, GL_NEAREST);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, kPaletteSize, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
               colours.data());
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
