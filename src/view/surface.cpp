#include "view/surface.h"

#include <algorithm>

#include "view/camera.h"
#include "view/hues.h"

namespace mdl {
namespace {

constexpr int kRamp = 16;
constexpr int kFirstReversedRow = 8;

bool takesPlayerColours(const Model& model, const Image& image) {
  return model.look.hasPlayerColours && image.usesModelPalette();
}

glm::vec4 toVector(Rgba colour) {
  return glm::vec4(colour.r, colour.g, colour.b, colour.a) / 255.0F;
}

// Unless the view asks for the texels as they are, an image of indices is averaged where it would
// shimmer. A small one that is meant to look crisp seldom shrinks enough for that.
void chooseFilter(Surface& surface, const ViewState& view) {
  const Look& look = surface.model->look;
  const Image& image = surface.frame->image;
  const Filter usual = image.isIndexed() ? look.indexedFilter : look.trueColourFilter;
  surface.smooth = view.filter.value_or(usual) == Filter::Linear;
  const size_t largeSide = surface.smooth ? 128 : 256;
  surface.hasMipmaps = image.isIndexed()
                           ? view.filter != Filter::Nearest && look.facing == Facing::None &&
                                 image.pixelCount() >= largeSide * largeSide
                           : surface.smooth;
}

Rgba withAlpha(Rgba colour, int alpha) {
  const auto scaled = [&](int channel) {
    return static_cast<uint8_t>((channel * alpha + 127) / 255);
  };
  return {scaled(colour.r), scaled(colour.g), scaled(colour.b), static_cast<uint8_t>(alpha)};
}

}  // namespace

Reflector::Reflector(const Scene& scene, const Part& part) {
  const glm::mat4 fromClip = glm::inverse(scene.toClipFrom(part));
  eye = -fromClip[2];
  right = scene.view->mirror ? -fromClip[0] : fromClip[0];
}

glm::vec2 Reflector::uvOf(const glm::vec3& normal, const glm::vec3& boneOrigin) const {
  const glm::vec3 ahead = boneOrigin * eye.w - glm::vec3(eye);
  const glm::vec3 down = unit(glm::cross(unit(ahead), glm::vec3(right)));
  const glm::vec3 across = glm::cross(down, unit(ahead));
  return glm::vec2(glm::dot(normal, across), glm::dot(normal, down)) * 0.5F + 0.5F;
}

glm::vec2 Reflector::fixedUvOf(const glm::vec3& normal, const glm::vec3& point) const {
  const glm::vec3 ahead = point * eye.w - glm::vec3(eye);
  const glm::vec3 reflected = glm::reflect(ahead / std::max(glm::length(ahead), 1e-18F), normal);
  return glm::vec2(reflected.y, -reflected.z) * 0.5F + 0.5F;
}

Shade Surface::shade() const {
  if (!model) return {};
  const Look& look = model->look;
  return material->lighting == Lighting::Even ? Shade{look.evenShade} : look.shade;
}

int firstPresentSkin(const Model& model) {
  for (int i = 0; i < std::ssize(model.skins); ++i) {
    if (model.look.leansOnGame || !model.coverOf(i).isMissing()) return i;
  }
  return 0;
}

int skinToShow(const Part& part) {
  const Model& model = part.model();
  const bool isThere = part.skin < std::ssize(model.skins) && !model.skins[part.skin].isDeferred &&
                       (model.look.leansOnGame || !model.coverOf(part.skin).isMissing());
  return isThere ? part.skin : firstPresentSkin(model);
}

float lightLevelOf(const Scene& scene) {
  constexpr int kLeastWeaponLight = 24;
  const int least = scene.isFirstPerson ? kLeastWeaponLight : 0;
  // Never quite 0, which would mean no lighting.
  return std::max(
      static_cast<float>(std::clamp(scene.view->lightLevel, least, kFullLight)) / kFullLight,
      1e-4F);
}

int playerColourIndex(int colour, int step) {
  return colour * kRamp + (colour < kFirstReversedRow ? step : kRamp - 1 - step);
}

Surface surfaceOf(const Scene& scene, const Part& part, const Mesh& mesh) {
  return surfaceOf(scene, part, part.model().materialOf(mesh, skinToShow(part)));
}

Surface surfaceOf(const Scene& scene, const Part& part, uint32_t number) {
  const Model& model = part.model();
  const ViewState& view = *scene.view;
  const Look& look = model.look;
  const Material& material = model.materials.empty() ? plainMaterial() : model.materials[number];
  Surface surface{.model = &model,
                  .skin = skinToShow(part),
                  .material = &material,
                  .materialNumber = number,
                  .blend = material.blend};
  const float level = lightLevelOf(scene);
  surface.lightGain = view.lit ? look.plainGain * level : 0;
  surface.tint = toVector(material.colour);
  if (material.frames.empty()) return surface;

  surface.frameNumber =
      material.followsPoses ? part.poses.from : skinFrameAt(material.frames, part.skinSeconds);
  surface.frame = &model.materials[number].frames[surface.frameNumber];
  const Image& image = surface.frame->image;
  surface.tint = {1, 1, 1, surface.tint.a};
  chooseFilter(surface, view);
  surface.clamps = material.clamps;
  surface.thickens = surface.smooth && material.hasThinLines;
  // Flat and unfiltered is how to see the texels exactly as they are stored.
  surface.texture.padded =
      look.padsIslands && (view.lit || surface.smooth) && (view.repair || !model.look.drawsFaults);
  surface.texture.blackIsHole = view.overlay;
  if (view.lit) {
    surface.lightGain = (image.isIndexed() ? look.indexedGain : look.trueColourGain) * level;
    // An engine leaves a masked texture's palette alone.
    surface.texture.tone = {look.tone.boost, material.blend == Blend::Masked ? 1 : look.tone.power};
  }
  if (material.lighting == Lighting::Unlit) surface.lightGain = 0;
  if (!image.palette) surface.firstFullbright = look.firstFullbright;

  constexpr int kLayerStep = 12;
  surface.shirt =
      toVector(model.palette[playerColourIndex(view.shirt.value_or(kShirtRow), kLayerStep)]);
  surface.pants =
      toVector(model.palette[playerColourIndex(view.pants.value_or(kPantsRow), kLayerStep)]);
  return surface;
}

Surface surfaceOf(const Scene& scene, const Part& part, const Material& material,
                  const Pass& pass) {
  Surface surface{.model = &part.model(), .material = &material, .blend = material.blend};
  if (pass.frames.empty()) return surface;
  surface.frameNumber = skinFrameAt(pass.frames, part.skinSeconds);
  surface.frame = &pass.frames[surface.frameNumber];
  chooseFilter(surface, *scene.view);
  // Mipmaps would mix the faces of a lightmap, which lie side by side.
  surface.smooth |= pass.isLightmap;
  surface.hasMipmaps &= !pass.isLightmap;
  surface.clamps = pass.clamps;
  surface.isFullbrights = pass.isFullbrights;
  surface.texture = {.padded = false, .premultiplied = false};
  return surface;
}

Palette colourTable(const Surface& surface, const ViewState& view) {
  const Image& image = surface.frame->image;
  const Palette& stored = image.palette ? *image.palette : surface.model->palette;
  Palette palette = stored;
  for (int step = 0; step < kRamp && takesPlayerColours(*surface.model, image); ++step) {
    if (view.shirt)
      palette[kShirtRow * kRamp + step] = stored[playerColourIndex(*view.shirt, step)];
    if (view.pants)
      palette[kPantsRow * kRamp + step] = stored[playerColourIndex(*view.pants, step)];
  }
  if (view.topHue) applyHue(palette, surface.material->top, *view.topHue);
  if (view.bottomHue) applyHue(palette, surface.material->bottom, *view.bottomHue);
  Palette table = palette;
  for (int i = 0; i < kPaletteSize && image.usesModelPalette(); ++i) {
    const Ink ink = surface.model->look.inks[i];
    table[i] = withAlpha(palette[ink.colour], ink.alpha);
  }
  if (surface.blend == Blend::Masked) table.back() = {};
  if (surface.isFullbrights)
    std::fill_n(table.begin(), surface.model->look.firstFullbright, Rgba{});
  if (view.overlay) table[0] = {};
  return table;
}

AlphaTest alphaTestFor(Sweep sweep, Blend blend) {
  constexpr float kCutout = 0.666F;  // the engines' threshold
  constexpr float kNearlyOpaque = 0.98F;
  constexpr float kNearlyClear = 0.004F;
  constexpr float kAboveAnyAlpha = 2;
  if (sweep == Sweep::Additive) return {kNearlyClear, kAboveAnyAlpha, false};
  if (blend == Blend::Masked) return {0.5F, kAboveAnyAlpha, true};
  if (sweep == Sweep::Solid)
    return {blend == Blend::Blended ? kNearlyOpaque : kCutout, kAboveAnyAlpha, true};
  return {kNearlyClear, kNearlyOpaque, false};
}

bool hasPlayerLayers(const Model& model) {
  for (const Material& skin : model.materials) {
    for (const SkinFrame& frame : skin.frames) {
      for (const Layer layer : {Layer::Shirt, Layer::Pants}) {
        if (!frame.layers[static_cast<size_t>(layer)].empty()) return true;
      }
    }
  }
  return false;
}

bool hasPlayerColours(const Model& model) {
  const auto isPlayerColour = [](uint8_t index) {
    return index / kRamp == kShirtRow || index / kRamp == kPantsRow;
  };
  for (const Material& skin : model.materials) {
    for (const SkinFrame& frame : skin.frames) {
      const Bytes pixels = frame.image.pixels;
      if (takesPlayerColours(model, frame.image) &&
          std::any_of(pixels.begin(), pixels.end(), isPlayerColour))
        return true;
    }
  }
  return hasPlayerLayers(model);
}

}  // namespace mdl
