#include "inspect/skin_images.h"

#include <algorithm>
#include <cstring>

#include "images/raw_pixels.h"
#include "inspect/picking.h"
#include "inspect/standard_maps.h"

namespace mdl {
namespace {

constexpr uint32_t kLeastLayoutSide = 1024;
constexpr uint32_t kDefaultSkinSide = 256;

void setPixel(Image& image, size_t index, Rgba colour) {
  std::memcpy(&image.pixels.edit()[index * sizeof colour], &colour, sizeof colour);
}

Image blank(uint32_t width, uint32_t height) {
  return {width,
          height,
          Image::Kind::Rgba,
          std::vector<uint8_t>(size_t{width} * height * sizeof(Rgba)),
          {}};
}

// A layer may have another size than the image under it.
void addLayer(Image& image, const Image& layer, const glm::vec3& tint) {
  for (size_t i = 0; i < image.pixelCount(); ++i) {
    const uint64_t x = uint64_t{i % image.width} * layer.width / image.width;
    const uint64_t y = uint64_t{i / image.width} * layer.height / image.height;
    const Rgba over = layer.colourAt(static_cast<size_t>(y * layer.width + x));
    const glm::vec3 added = glm::vec3(over.r, over.g, over.b) * tint;
    for (int k = 0; k < 3; ++k) {
      uint8_t& channel = image.pixels.edit()[i * sizeof(Rgba) + k];
      channel = static_cast<uint8_t>(std::min(channel + static_cast<int>(added[k]), 255));
    }
  }
}

Image layerOf(const Surface& surface, Layer layer) {
  return layerColours(surface.frame->layers[static_cast<size_t>(layer)], surface.model->palette);
}

// Where nothing can be added, the nearest thing to light is a glow that is as opaque as it is
// bright.
SplitSkin allGlow(const Image& colours, bool isLight) {
  SplitSkin split{colours, colours};
  for (size_t i = 0; i < colours.pixelCount(); ++i) {
    const auto [r, g, b, a] = colours.colourAt(i);
    const int brightest = isLight ? std::max<int>({r, g, b, 1}) : 255;
    const auto full = [&](int channel) { return static_cast<uint8_t>(channel * 255 / brightest); };
    setPixel(split.lit, i, {0, 0, 0, static_cast<uint8_t>(a * brightest / 255)});
    setPixel(split.glow, i, {full(r), full(g), full(b), 255});
  }
  return split;
}

}  // namespace

Surface surfaceAtFrame(const Scene& scene, const Part& part, uint32_t material, size_t frame) {
  Surface surface = surfaceOf(scene, part, material);
  if (surface.frame) {
    const std::vector<SkinFrame>& frames = part.model().materials[material].frames;
    surface.frameNumber = std::min(frame, frames.size() - 1);
    surface.frame = &frames[surface.frameNumber];
  }
  return surface;
}

TexelKind kindOfIndex(const Surface& surface, int index) {
  const Look& look = surface.model->look;
  if (surface.frame->image.isIndexed()) {
    if (surface.blend == Blend::Masked && index == kPaletteSize - 1) return TexelKind::Hole;
    if (surface.material->top.contains(index)) return TexelKind::Top;
    if (surface.material->bottom.contains(index)) return TexelKind::Bottom;
  }
  if (!surface.frame->image.usesModelPalette()) return TexelKind::None;
  if (look.inks[index].alpha == 0 || (index == 0 && surface.texture.blackIsHole))
    return TexelKind::Hole;
  if (index >= surface.firstFullbright) return TexelKind::Fullbright;
  if (!look.hasPlayerColours) return TexelKind::None;
  return index / 16 == kShirtRow   ? TexelKind::Shirt
         : index / 16 == kPantsRow ? TexelKind::Pants
                                   : TexelKind::None;
}

Image skinColours(const Surface& surface, const ViewState& view) {
  Image stored = surface.frame->image.decoded();
  if (const auto& shading = surface.material->shading; shading && !shading->has(pixel::kUsesAlpha))
    makeOpaque(stored);
  Palette table = stored.isIndexed() ? colourTable(surface, view) : Palette{};
  for (Rgba& entry : table) {
    const auto straight = [&](int channel) {
      return static_cast<uint8_t>(entry.a ? std::min(channel * 255 / entry.a, 255) : 0);
    };
    entry = {straight(entry.r), straight(entry.g), straight(entry.b), entry.a};
  }
  Image image = blank(stored.width, stored.height);
  for (size_t i = 0; i < image.pixelCount(); ++i) {
    const Rgba colour = stored.isIndexed() ? table[stored.pixels[i]] : stored.colourAt(i);
    const bool isHole =
        !stored.isIndexed() && surface.texture.blackIsHole && colour == Rgba::opaque(0);
    setPixel(image, i, isHole ? Rgba{} : colour);
  }
  if (surface.frame->hasLayers()) {
    addLayer(image, layerOf(surface, Layer::Shirt), surface.shirt);
    addLayer(image, layerOf(surface, Layer::Pants), surface.pants);
  }
  return image;
}

Image highlighted(const Surface& surface, const ViewState& view, TexelKind kind) {
  const Image& stored = surface.frame->image;
  Image image = skinColours(surface, view);
  for (size_t i = 0; i < image.pixelCount() && kind != TexelKind::None; ++i) {
    const Rgba colour = image.colourAt(i);
    const bool matches = kind == TexelKind::Hole
                             ? colour.a == 0
                             : stored.isIndexed() && kindOfIndex(surface, stored.pixels[i]) == kind;
    const auto grey = static_cast<uint8_t>((colour.r + colour.g + colour.b) / 7);
    setPixel(image, i, matches ? Rgba::opaque(0xff40e0) : Rgba{grey, grey, grey, 255});
  }
  return image;
}

SplitSkin splitByGlow(const Surface& surface, const ViewState& view) {
  const bool isPixelLit = surface.material->shading != nullptr;
  if (surface.blend == Blend::Additive || surface.material->lighting == Lighting::Unlit)
    return allGlow(isPixelLit ? bakedColours(surface).lit : skinColours(surface, view),
                   surface.blend == Blend::Additive);
  if (isPixelLit) return bakedColours(surface);
  const Image& stored = surface.frame->image;
  SplitSkin split{skinColours(surface, view), blank(stored.width, stored.height)};
  bool glows = !surface.frame->layers[static_cast<size_t>(Layer::Glow)].empty();
  for (size_t i = 0; i < stored.pixelCount(); ++i) {
    const bool isFullbright =
        stored.isIndexed() && kindOfIndex(surface, stored.pixels[i]) == TexelKind::Fullbright;
    setPixel(split.glow, i, isFullbright ? split.lit.colourAt(i) : Rgba::opaque(0));
    if (isFullbright) setPixel(split.lit, i, Rgba::opaque(0));
    glows |= isFullbright;
  }
  addLayer(split.glow, layerOf(surface, Layer::Glow), glm::vec3(1));
  if (!glows) split.glow = {};
  return split;
}

Image uvLayout(const MaterialUse& use) {
  const Model& model = *use.model;
  glm::uvec2 size(model.details.skinWidth, model.details.skinHeight);
  if (!model.materials.empty() && !model.materials[use.material].frames.empty()) {
    const Image& worn = model.materials[use.material].frames[0].image;
    size = {worn.width, worn.height};
  }
  if (std::min(size.x, size.y) == 0 || std::max(size.x, size.y) > limits::kSkinSide)
    size = glm::uvec2(kDefaultSkinSide);
  size *= (kLeastLayoutSide - 1) / std::max(size.x, size.y) + 1;

  Image image = blank(size.x, size.y);
  forEachTriangleId(model, [&](const TriangleId& id) {
    const std::array<glm::vec2, 3> at = placeOnSkin(use, id);
    for (int k = 0; k < 3 && isOnSkin(use, id); ++k) {
      const glm::vec2 from = at[k] * glm::vec2(size);
      const glm::vec2 to = at[(k + 1) % 3] * glm::vec2(size);
      const int steps =
          static_cast<int>(std::min(glm::distance(from, to), 2.0F * limits::kSkinSide)) + 1;
      for (int step = 0; step <= steps; ++step) {
        const glm::vec2 point =
            glm::mix(from, to, static_cast<float>(step) / static_cast<float>(steps));
        if (std::min(point.x, point.y) < 0 ||
            glm::any(glm::greaterThanEqual(point, glm::vec2(size))))
          continue;
        setPixel(image, static_cast<size_t>(point.y) * size.x + static_cast<size_t>(point.x),
                 Rgba::opaque(0xff20c0));
      }
    }
  });
  return image;
}

}  // namespace mdl
