#include "render/gpu_motion.h"
#include "shaders.h"

namespace mdl {
namespace {

// The vertices go up once, and each frame sends only the bones.
class GpuSkeleton : public GpuMotion {
 public:
  explicit GpuSkeleton(const Model& model) {
    fillBuffer(GL_ARRAY_BUFFER, vertices_, model.skeleton->vertices);
    bindTexture(kPosesUnit, poses);
    setFilters(GL_NEAREST, GL_NEAREST);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA32F, 4,
                   std::max<GLsizei>(std::ssize(model.bones()), 1));
  }

  const char* vertexShader() const override { return shaders::skinned_vert; }

  void addAttributes(const Mesh& mesh) override {
    constexpr GLsizei kStride = sizeof(SkinnedVertex);
    const auto at = [&](size_t field) {
      return bufferOffset(size_t{mesh.corners[0].vertex} * kStride + field);
    };
    glBindBuffer(GL_ARRAY_BUFFER, vertices_.name());
    for (GLuint location = 2; location <= 5; ++location) glEnableVertexAttribArray(location);
    glVertexAttribPointer(2, 3, GL_FLOAT, GL_FALSE, kStride, at(offsetof(SkinnedVertex, position)));
    glVertexAttribPointer(3, 3, GL_FLOAT, GL_FALSE, kStride, at(offsetof(SkinnedVertex, normal)));
    glVertexAttribPointer(4, 4, GL_FLOAT, GL_FALSE, kStride, at(offsetof(SkinnedVertex, weights)));
    glVertexAttribIPointer(5, 4, GL_UNSIGNED_BYTE, kStride, at(offsetof(SkinnedVertex, bones)));
  }

  // As shaders/skinned.vert reads them.
  void upload(const Posed& posed) override {
    const size_t count = posed.model().bones().size();
    std::array<glm::mat4, limits::kBones> rows;
    for (size_t i = 0; i < count; ++i) {
      rows[i] = glm::transpose(posed.skinning(i));
      rows[i][3] = posed.bone(i)[3];
    }
    bindTexture(kPosesUnit, poses);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, static_cast<GLsizei>(count), GL_RGBA, GL_FLOAT,
                    rows.data());
  }

 protected:
  GlBuffer vertices_;
};

// The shader cannot follow these weights, so each frame sends vertices that the CPU has posed.
class GpuFreeWeights final : public GpuSkeleton {
 public:
  explicit GpuFreeWeights(const Model& model) : GpuSkeleton(model), posed_(model.vertexCount) {}

  void upload(const Posed& posed) override {
    for (uint32_t i = 0; i < posed_.size(); ++i)
      posed_[i] = {posed.position(i), posed.normal(i), glm::vec4(0)};
    fillBuffer(GL_ARRAY_BUFFER, vertices_, posed_);
  }

 private:
  std::vector<SkinnedVertex> posed_;  // kept, so that playing allocates nothing
};

// It has what light for each pixel needs too. The vertices go up again when their morphs change.
class GpuMixed final : public GpuSkeleton {
 public:
  explicit GpuMixed(const Model& model)
      : GpuSkeleton(model), hasTangents_(!model.skeleton->tangents.empty()) {
    if (hasTangents_) fillBuffer(GL_ARRAY_BUFFER, tangents_, model.skeleton->tangents);
  }

  // As shaders/pixel.vert reads them.
  void addAttributes(const Mesh& mesh) override {
    // The corners' buffer is still bound, and their own coordinates stand in for second ones.
    const bool hasSecond = !mesh.secondUvs.empty();
    if (hasSecond) fillBuffer(GL_ARRAY_BUFFER, secondUvs_.emplace_back(), mesh.secondUvs);
    glEnableVertexAttribArray(7);
    glVertexAttribPointer(7, 2, GL_FLOAT, GL_FALSE, hasSecond ? 0 : sizeof(Corner),
                          bufferOffset(hasSecond ? 0 : offsetof(Corner, uv)));
    GpuSkeleton::addAttributes(mesh);
    if (!hasTangents_) return;
    glBindBuffer(GL_ARRAY_BUFFER, tangents_.name());
    glEnableVertexAttribArray(6);
    glVertexAttribPointer(6, 4, GL_FLOAT, GL_FALSE, 0,
                          bufferOffset(mesh.corners[0].vertex * sizeof(glm::vec4)));
  }

  void upload(const Posed& posed) override {
    const bool isMorphed = posed.named() && !posed.named()->morphed.empty();
    if (isMorphed ? morphedBy_ != posed.named() : morphedBy_ != nullptr) {
      morphedBy_ = isMorphed ? posed.named() : nullptr;
      fillBuffer(GL_ARRAY_BUFFER, vertices_, posed.bound());
    }
    GpuSkeleton::upload(posed);
  }

 private:
  bool hasTangents_;
  GlBuffer tangents_;
  std::vector<GlBuffer> secondUvs_;
  std::shared_ptr<const InputValues> morphedBy_;
};

}  // namespace

std::unique_ptr<GpuMotion> uploadMixed(const Model& model, uint32_t /*largestSide*/) {
  return std::make_unique<GpuMixed>(model);
}

std::unique_ptr<GpuMotion> uploadSkeleton(const Model& model, uint32_t /*largestSide*/) {
  return std::make_unique<GpuSkeleton>(model);
}

std::unique_ptr<GpuMotion> uploadFreeWeights(const Model& model, uint32_t /*largestSide*/) {
  return std::make_unique<GpuFreeWeights>(model);
}

}  // namespace mdl
