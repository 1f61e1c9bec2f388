#include "render/pixel_renderer.h"

#include <glm/gtc/type_ptr.hpp>
#include <numeric>
#include <utility>

#include "render/gpu_maps.h"
#include "render/sampling.h"
#include "shaders.h"

namespace mdl {
namespace {

static_assert(sizeof(pixel::PixelFactors) % 16 == 0);
static_assert(kFirstMapUnit + pixel::kMapCount == kUnitCount);

// A bit for each map that any of the model's materials has, or whose effect it has.
uint32_t mapsUsedBy(const Model& model) {
  using namespace pixel;
  uint32_t used = 1U << kBaseMap;
  for (const Material& material : model.materials) {
    if (!material.shading) continue;
    const PixelFactors& factors = material.shading->factors;
    for (int map = 0; map < kMapCount; ++map) {
      const bool hasEffect = (map == kDetailMap && factors.detailMode != kNoDetail) ||
                             (map == kExponentMap && factors.highlightMask != kNoMask) ||
                             (map == kSurroundings && factors.reflectionMask != kNoMask);
      if (hasEffect || !material.shading->maps[map].empty()) used |= 1U << map;
    }
  }
  return used;
}

// Compiling a shader is slow, and slower the more that it can do. So all of a model's materials
// share one, which leaves out the maps that none of them uses.
class PixelProgram {
 public:
  explicit PixelProgram(uint32_t usedMaps)
      : program_(
            shaders::pixel_vert,
            join({"#version 300 es\n#define mayUse(map) (((", decimal(usedMaps), ">>map)&1)!=0)\n",
                  "#define sampled(map,uv) (mayUse(map)?texture(samplers[map],uv):vec4(1))\n",
                  shaders::pixel_frag})
                .c_str()) {
    program_.use();
    glUniform1i(program_.uniform("poses"), kPosesUnit);
    std::array<GLint, pixel::kMapCount> units{};
    std::iota(units.begin(), units.end(), GLint{kFirstMapUnit});
    glUniform1iv(program_.uniform("samplers"), units.size(), units.data());
  }

  void use(const glm::mat4& toClip, const PixelView& view, const glm::vec3& alphaTest) {
    program_.use();
    // They seldom differ from one mesh to the next, and each call crosses into JavaScript.
    const auto isNew = [](auto& sent, const auto& value) {
      return std::exchange(sent, value) != value;
    };
    if (isNew(sentToClip_, toClip))
      glUniformMatrix4fv(toClip_, 1, GL_FALSE, glm::value_ptr(toClip));
    if (isNew(sent_.light, view.light)) glUniform4fv(light_, 1, glm::value_ptr(view.light));
    if (isNew(sent_.eye, view.eye)) glUniform4fv(eye_, 1, glm::value_ptr(view.eye));
    if (isNew(sent_.plain, view.plain)) glUniform4fv(plain_, 1, glm::value_ptr(view.plain));
    if (isNew(sent_.scroll, view.scroll)) glUniform2f(scroll_, view.scroll.x, view.scroll.y);
    if (isNew(sentAlphaTest_, alphaTest)) glUniform3fv(alphaTest_, 1, glm::value_ptr(alphaTest));
  }

 private:
  GlProgram program_;
  GLint toClip_ = program_.uniform("toClip");
  GLint light_ = program_.uniform("light");
  GLint eye_ = program_.uniform("eye");
  GLint plain_ = program_.uniform("plain");
  GLint scroll_ = program_.uniform("scroll");
  GLint alphaTest_ = program_.uniform("alphaTest");
  // A new program's uniforms are all 0.
  glm::mat4 sentToClip_{0};
  PixelView sent_{glm::vec4(0), glm::vec4(0), glm::vec4(0), glm::vec2(0)};
  glm::vec3 sentAlphaTest_{0};
};

class GlPixelRenderer final : public PixelRenderer {
 public:
  explicit GlPixelRenderer(uint32_t largestSide) : device_{largestSide, takesDxtBlocks()} {
    constexpr Rgba kWhite = Rgba::opaque(0xffffff);
    bindTexture(kFirstMapUnit, white_);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &kWhite);
  }

  void prepare(const Scene& scene, const Part& part, const Surface& surface, Sweep sweep) override {
    Uploads& uploads = uploadsOf(part.document);
    for (int map = 0; map < pixel::kMapCount; ++map) {
      if (!(uploads.usedMaps & 1U << map)) continue;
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

    programs_.try_emplace(uploads.usedMaps, uploads.usedMaps)
        .first->second.use(scene.toClipFrom(part), pixelViewOf(scene, part, surface),
                           alphaTestUniform(sweep, surface.blend));
  }

  void dropClosedDocuments() override {
    std::erase_if(uploads_,
                  [](const std::unique_ptr<Uploads>& each) { return each->document.expired(); });
  }

 private:
  struct Uploads {
    std::weak_ptr<const Document> document;
    uint32_t usedMaps;
    GpuMaps maps;
    std::map<const PixelShading*, GlBuffer> factors{};
  };

  Uploads& uploadsOf(const std::shared_ptr<const Document>& document) {
    for (const std::unique_ptr<Uploads>& each : uploads_) {
      if (each->document.lock() == document) return *each;
    }
    return *uploads_.emplace_back(std::make_unique<Uploads>(
        Uploads{document, mapsUsedBy(document->model), GpuMaps(device_)}));
  }

  GpuMaps::Device device_;
  std::map<uint32_t, PixelProgram> programs_;  // by the maps that they use
  GlTexture white_;
  std::vector<std::unique_ptr<Uploads>> uploads_;
};

}  // namespace

std::unique_ptr<PixelRenderer> makePixelRenderer(uint32_t largestSide) {
  return std::make_unique<GlPixelRenderer>(largestSide);
}

}  // namespace mdl
