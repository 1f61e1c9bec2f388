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

// What any of a model's materials asks of the shader.
struct Usage {
  uint32_t maps = 1U << pixel::kBaseMap;  // a bit for each, also where only its effect is used
  int features = 0;

  bool operator<(const Usage& other) const {
    return maps != other.maps ? maps < other.maps : features < other.features;
  }
};

Usage usageOf(const Model& model) {
  using namespace pixel;
  Usage usage;
  for (const Material& material : model.materials) {
    if (!material.shading) continue;
    const PixelFactors& factors = material.shading->factors;
    usage.features |= factors.features;
    for (int map = 0; map < kMapCount; ++map) {
      const bool hasEffect = (map == kDetailMap && factors.detailMode != kNoDetail) ||
                             (map == kExponentMap && factors.highlightMask != kNoMask) ||
                             (map == kGlowMask && factors.glowMask != kNoMask) ||
                             (map == kSurroundings && factors.reflectionMask != kNoMask);
      if (hasEffect || !material.shading->maps[map].empty()) usage.maps |= 1U << map;
    }
  }
  return usage;
}

// Compiling a shader is slow, and slower the more that it can do. So all of a model's materials
// share one, which leaves out the maps and features that none of them uses.
class PixelProgram {
 public:
  explicit PixelProgram(const Usage& usage)
      : program_(
            shaders::pixel_vert,
            join({"#version 300 es\n#define mayUse(map) (((", decimal(usage.maps),
                  ">>map)&1)!=0)\n", "#define kPossibleFeatures ", decimal(usage.features), "\n",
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
    if (isNews(sentToClip_, toClip))
      glUniformMatrix4fv(toClip_, 1, GL_FALSE, glm::value_ptr(toClip));
    if (isNews(sent_.light, view.light)) glUniform4fv(light_, 1, glm::value_ptr(view.light));
    if (isNews(sent_.eye, view.eye)) glUniform4fv(eye_, 1, glm::value_ptr(view.eye));
    if (isNews(sent_.plain, view.plain)) glUniform4fv(plain_, 1, glm::value_ptr(view.plain));
    if (isNews(sent_.scroll, view.scroll)) glUniform2f(scroll_, view.scroll.x, view.scroll.y);
    if (isNews(sentAlphaTest_, alphaTest)) glUniform3fv(alphaTest_, 1, glm::value_ptr(alphaTest));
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
      if (!(uploads.usage.maps & 1U << map)) continue;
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

    programs_.try_emplace(uploads.usage, uploads.usage)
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
    Usage usage;
    GpuMaps maps;
    std::map<const PixelShading*, GlBuffer> factors{};
  };

  Uploads& uploadsOf(const std::shared_ptr<const Document>& document) {
    for (const std::unique_ptr<Uploads>& each : uploads_) {
      if (each->document.lock() == document) return *each;
    }
    return *uploads_.emplace_back(
        std::make_unique<Uploads>(Uploads{document, usageOf(document->model), GpuMaps(device_)}));
  }

  GpuMaps::Device device_;
  std::map<Usage, PixelProgram> programs_;
  GlTexture white_;
  std::vector<std::unique_ptr<Uploads>> uploads_;
};

}  // namespace

std::unique_ptr<PixelRenderer> makePixelRenderer(uint32_t largestSide) {
  return std::make_unique<GlPixelRenderer>(largestSide);
}

}  // namespace mdl
