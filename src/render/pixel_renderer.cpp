#include "render/pixel_renderer.h"

#include <glm/gtc/type_ptr.hpp>
#include <numeric>

#include "render/gpu_maps.h"
#include "render/sampling.h"
#include "shaders.h"

namespace mdl {
namespace {

static_assert(sizeof(pixel::PixelFactors) % 16 == 0);
static_assert(kFirstMapUnit + pixel::kMapCount == kUnitCount);

constexpr const char* kPixelShaderStart =
    "#version 300 es\n#define sampled(map,uv) texture(samplers[map],uv)\n";

// Materials differ only in their uniforms, since a model has many and compiling a shader is slow.
class OneProgram final : public PixelRenderer {
 public:
  explicit OneProgram(uint32_t largestSide) : device_{largestSide, takesDxtBlocks()} {
    program_.use();
    glUniform1i(program_.uniform("poses"), kPosesUnit);
    std::array<GLint, pixel::kMapCount> units{};
    std::iota(units.begin(), units.end(), GLint{kFirstMapUnit});
    glUniform1iv(program_.uniform("samplers"), units.size(), units.data());
    constexpr Rgba kWhite = Rgba::opaque(0xffffff);
    bindTexture(kFirstMapUnit, white_);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &kWhite);
  }

  void prepare(const Scene& scene, const Part& part, const Surface& surface, Sweep sweep) override {
    Uploads& uploads = uploadsOf(part.document);
    for (int map = 0; map < pixel::kMapCount; ++map) {
      const MapUse use = mapOf(surface, map, *scene.view);
      use.image ? uploads.maps.bind(kFirstMapUnit + map, use)
                : keepBound(kFirstMapUnit + map, white_);
    }
    const PixelShading& shading = *surface.material->shading;
    GlBuffer& factors = uploads.factors[&shading];
    const bool isNew = !factors.exists();
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, factors.name());
    if (isNew)
      glBufferData(GL_UNIFORM_BUFFER, sizeof shading.factors, &shading.factors, GL_STATIC_DRAW);

    const PixelView view = pixelViewOf(scene, part, surface);
    program_.use();
    glUniformMatrix4fv(toClip_, 1, GL_FALSE, glm::value_ptr(scene.toClipFrom(part)));
    glUniform4fv(light_, 1, glm::value_ptr(view.light));
    glUniform4fv(eye_, 1, glm::value_ptr(view.eye));
    glUniform4fv(plain_, 1, glm::value_ptr(view.plain));
    glUniform2f(scroll_, view.scroll.x, view.scroll.y);
    glUniform3fv(alphaTest_, 1, glm::value_ptr(alphaTestUniform(sweep, surface.blend)));
  }

  void dropClosedDocuments() override {
    std::erase_if(uploads_,
                  [](const std::unique_ptr<Uploads>& each) { return each->document.expired(); });
  }

 private:
  struct Uploads {
    std::weak_ptr<const Document> document;
    GpuMaps maps;
    std::map<const PixelShading*, GlBuffer> factors{};
  };

  Uploads& uploadsOf(const std::shared_ptr<const Document>& document) {
    for (const std::unique_ptr<Uploads>& each : uploads_) {
      if (each->document.lock() == document) return *each;
    }
    return *uploads_.emplace_back(std::make_unique<Uploads>(Uploads{document, GpuMaps(device_)}));
  }

  GpuMaps::Device device_;
  GlProgram program_{shaders::pixel_vert, join({kPixelShaderStart, shaders::pixel_frag}).c_str()};
  GLint toClip_ = program_.uniform("toClip");
  GLint light_ = program_.uniform("light");
  GLint eye_ = program_.uniform("eye");
  GLint plain_ = program_.uniform("plain");
  GLint scroll_ = program_.uniform("scroll");
  GLint alphaTest_ = program_.uniform("alphaTest");
  GlTexture white_;
  std::vector<std::unique_ptr<Uploads>> uploads_;
};

}  // namespace

std::unique_ptr<PixelRenderer> makePixelRenderer(uint32_t largestSide) {
  return std::make_unique<OneProgram>(largestSide);
}

}  // namespace mdl
