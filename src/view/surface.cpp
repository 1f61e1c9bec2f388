#include "view/surface.h"

#include <algorithm>

namespace mdl {
namespace {

constexpr int kRamp = 16;
constexpr int kFirstReversedRow = 8;

// A well-lit model in a modern Quake engine. Its skins are painted dark to allow for that.
constexpr float kQuakeGain = 0.96F;
// Other skins are painted as they should look, and the same light would bleach them.
constexpr float kNeutralGain = 0.72F;

bool takesPlayerColours(const Model& model, const Image& image) {
  return model.game == Game::Quake && image.isIndexed() && !image.palette;
}

glm::vec4 toVector(Rgba colour) {
  return glm::vec4(colour.r, colour.g, colour.b, colour.a) / 255.0F;
}

int skinToShow(const Model& model, const Mesh& mesh, int chosen) {
  if (mesh.skin != Mesh::kChosenSkin) return mesh.skin;
  if (chosen < std::ssize(model.skins) && !model.skins[chosen].isMissing()) return chosen;
  return firstPresentSkin(model);
}

Rgba withAlpha(Rgba colour, int alpha) {
  const auto scaled = [&](int channel) {
    return static_cast<uint8_t>((channel * alpha + 127) / 255);
  };
  return {scaled(colour.r), scaled(colour.g), scaled(colour.b), static_cast<uint8_t>(alpha)};
}

Rgba applyTransparency(const Palette& palette, int index, Transparency transparency) {
  // In Hexen II's special mode, a texel's high four bits pick a colour and its low four an alpha.
  constexpr uint8_t kSpecialColours[] = {0,   31,  47,  63,  79,  95,  111, 127,
                                         143, 159, 175, 191, 199, 207, 223, 231};
  constexpr uint8_t kSpecialAlphas[] = {25,  51,  76,  102, 114, 127, 140, 153,
                                        165, 178, 191, 204, 216, 229, 237, 247};
  constexpr int kTranslucentAlpha = 102;
  switch (transparency) {
    case Transparency::None:
      break;
    case Transparency::HoleAt255:
      return index == 255 ? Rgba{} : palette[index];
    case Transparency::HoleAt0:
      return index == 0 ? Rgba{} : palette[index];
    case Transparency::OddTranslucent:
      return index == 0 ? Rgba{} : withAlpha(palette[index], index % 2 ? kTranslucentAlpha : 255);
    case Transparency::AlphaInLowBits:
      return withAlpha(palette[kSpecialColours[index >> 4]], kSpecialAlphas[index & 15]);
  }
  return palette[index];
}

// An image with its own palette is an ordinary picture, in which no index is special.
Transparency transparencyOf(const Surface& surface) {
  const Image& image = surface.frame->image;
  return image.isIndexed() && !image.palette ? surface.model->transparency : Transparency::None;
}

}  // namespace

int firstPresentSkin(const Model& model) {
  for (int i = 0; i < std::ssize(model.skins); ++i) {
    if (!model.skins[i].isMissing()) return i;
  }
  return 0;
}

int playerColourIndex(int colour, int step) {
  return colour * kRamp + (colour < kFirstReversedRow ? step : kRamp - 1 - step);
}

Surface surfaceOf(const Scene& scene, const SceneModel& shown, const Mesh& mesh) {
  const Model& model = shown.document->model;
  const ViewState& view = *scene.view;
  Surface surface;
  surface.model = &model;
  surface.skin = skinToShow(model, mesh, shown.skin);
  // Never quite 0, which would mean no lighting.
  const float level =
      std::max(static_cast<float>(std::min(view.lightLevel, kFullLight)) / kFullLight, 1e-4F);
  surface.lightGain = view.lit ? kNeutralGain * level : 0;
  surface.tint = toVector(model.skins.empty() ? Skin().colour : model.skins[surface.skin].colour);
  if (model.skins.empty() || model.skins[surface.skin].frames.empty()) return surface;

  const Skin& skin = model.skins[surface.skin];
  surface.frameNumber = skinFrameAt(skin, scene.skinSeconds);
  surface.frame = &skin.frames[surface.frameNumber];
  const Image& image = surface.frame->image;
  surface.tint = {1, 1, 1, surface.tint.a};
  surface.smooth = view.filter ? *view.filter == Filter::Linear : !image.isIndexed();
  // Flat and unfiltered is how to see the texels exactly as they are stored.
  surface.texture.padded = view.lit || surface.smooth;
  surface.texture.blackIsHole = view.overlay;
  const bool paintedDark =
      model.game == Game::Quake2 ? image.isIndexed() : model.game != Game::GameStudio;
  if (view.lit && paintedDark) surface.lightGain = kQuakeGain * level;
  if (!image.palette) surface.firstFullbright = model.firstFullbright;

  constexpr int kLayerStep = 12;
  surface.shirt =
      toVector(model.palette[playerColourIndex(view.shirt.value_or(kShirtRow), kLayerStep)]);
  surface.pants =
      toVector(model.palette[playerColourIndex(view.pants.value_or(kPantsRow), kLayerStep)]);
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
  Palette table;
  const Transparency transparency = transparencyOf(surface);
  for (int i = 0; i < kPaletteSize; ++i) table[i] = applyTransparency(palette, i, transparency);
  if (view.overlay) table[0] = {};
  return table;
}

AlphaTest alphaTestFor(Pass pass, bool isTranslucent) {
  constexpr float kCutout = 0.666F;  // the engines' threshold
  constexpr float kNearlyOpaque = 0.98F;
  constexpr float kNearlyClear = 0.004F;
  constexpr float kAboveAnyAlpha = 2;
  if (pass == Pass::Solid) return {isTranslucent ? kNearlyOpaque : kCutout, kAboveAnyAlpha, true};
  return {kNearlyClear, kNearlyOpaque, false};
}

bool isTranslucent(const Surface& surface, bool imageHasAlpha) {
  const Transparency transparency = surface.frame ? transparencyOf(surface) : Transparency::None;
  return surface.tint.a < 1 || imageHasAlpha || transparency == Transparency::OddTranslucent ||
         transparency == Transparency::AlphaInLowBits;
}

bool hasPlayerColours(const Model& model) {
  const auto isPlayerColour = [](uint8_t index) {
    return index / kRamp == kShirtRow || index / kRamp == kPantsRow;
  };
  for (const Skin& skin : model.skins) {
    for (const SkinFrame& frame : skin.frames) {
      const auto has = [&](Layer layer) {
        return !frame.layers[static_cast<size_t>(layer)].empty();
      };
      const std::vector<uint8_t>& pixels = frame.image.pixels;
      if (has(Layer::Shirt) || has(Layer::Pants)) return true;
      if (takesPlayerColours(model, frame.image) &&
          std::any_of(pixels.begin(), pixels.end(), isPlayerColour))
        return true;
    }
  }
  return false;
}

}  // namespace mdl
