#include "games/brushes/brush_passes.h"

#include <algorithm>

#include "games/brushes/textures.h"

namespace mdl::brushes {
namespace {

constexpr float kFrameSeconds = 0.2F;
constexpr float kFenceAlpha = 0.666F;

bool hasFullbrights(const SkinFrame& frame, const Look& look) {
  const Bytes texels = frame.image.pixels;
  return frame.image.usesModelPalette() &&
         std::any_of(texels.begin(), texels.end(),
                     [&](uint8_t index) { return index >= look.firstFullbright; });
}

// A pass over the first, wherever that has left no hole.
Pass over(std::vector<SkinFrame> frames, Factor own, Factor behind) {
  return {.frames = std::move(frames),
          .own = own,
          .behind = behind,
          .writesDepth = false,
          .needsSameDepth = true};
}

PassList passesOf(const Model& model, uint32_t number, const Image& lightmap) {
  const Material& material = model.materials[number];
  const Image nothing{1, 1, Image::Kind::Rgba, {0, 0, 0, 0}, {}};
  Pass texture;
  // Each of these has a frame for each of the texture's, so that they keep in step.
  Pass fullbrights = over({}, {1}, {1, -1});
  Pass glow = over({}, {1}, {1});
  bool glows = false;
  for (const uint32_t member : cycleOf(model, number)) {
    for (const SkinFrame& frame : model.materials[member].frames) {
      const Image& layer = frame.layers[static_cast<size_t>(Layer::Glow)];
      texture.frames.push_back({frame.image, kFrameSeconds});
      const bool isBright = hasFullbrights(frame, model.look);
      fullbrights.frames.push_back({isBright ? frame.image : nothing, kFrameSeconds});
      fullbrights.isFullbrights |= isBright;
      glow.frames.push_back({layer.empty() ? nothing : layer, kFrameSeconds});
      glows |= !layer.empty();
    }
  }
  const Rgba grey = material.colour;
  if (texture.frames.empty())
    texture.colour = {glm::vec3(grey.r, grey.g, grey.b) / 255.0F * kAsStored, 1};
  if (material.blend == Blend::Masked) texture.leastAlpha = kFenceAlpha;

  Pass light = over({{lightmap}}, {}, {0, 0, 2});
  light.colour = glm::vec4(1);
  light.isLightmap = light.clamps = true;
  light.coordinates = Pass::Coordinates::Second;
  PassList list{{texture, light}};
  if (fullbrights.isFullbrights) list.passes.push_back(std::move(fullbrights));
  if (glows) list.passes.push_back(std::move(glow));
  list.measureLoop();
  return list;
}

}  // namespace

void addPasses(Model& model, const Image& lightmap) {
  for (const Mesh& mesh : model.meshes) {
    Material& material = model.materials[mesh.material];
    material.passes = std::make_shared<const PassList>(passesOf(model, mesh.material, lightmap));
    if (hasGap(model, cycleOf(model, mesh.material))) {
      model.warnings.push_back(
          {"broken-animation", join({"The animation of the texture ", material.name,
                                     " lacks a frame, which ends the game."})});
    }
  }
}

}  // namespace mdl::brushes
