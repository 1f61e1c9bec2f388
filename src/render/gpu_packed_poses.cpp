#include "render/gpu_motion.h"
#include "shaders.h"

namespace mdl {
namespace {

// All the poses go up once, and the vertex shader unpacks and blends two.
class GpuPackedPoses final : public GpuMotion {
 public:
  // The poses are one long array, folded into rows because a texture's sides are limited.
  GpuPackedPoses(const Model& model, uint32_t largestSide) {
    const PackedVertices& vertices = model.vertices;
    const auto count = static_cast<GLsizei>(vertices.size());
    GLsizei width = 64;
    while (int64_t{width} * width < count) width *= 2;
    width = std::min(width, static_cast<GLsizei>(largestSide));
    const GLsizei wholeRows = count / width;
    const GLsizei rest = count % width;
    const bool isWords = vertices.width() == PackedVertices::Width::Words;
    const GLenum type = isWords ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE;
    const uint8_t* bytes = vertices.bytes().data();

    bindTexture(kPosesUnit, poses);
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

  const char* vertexShader() const override { return shaders::model_vert; }
};

}  // namespace

std::unique_ptr<GpuMotion> uploadPackedPoses(const Model& model, uint32_t largestSide) {
  return std::make_unique<GpuPackedPoses>(model, largestSide);
}

}  // namespace mdl
