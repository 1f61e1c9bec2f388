#include "formats/engine_faults.h"

#include <algorithm>

#include "meshes/repair.h"
#include "model/texel_use.h"

namespace mdl {
namespace {

// The fill always takes a few texels along the edges of islands, which nobody notices.
constexpr size_t kHarmlessPercent = 2;

bool isFilled(const Model& model, int skin) {
  const std::vector<SkinFrame>& frames = model.coverOf(skin).frames;
  if (frames.size() != 1 || !frames[0].image.isIndexed()) return false;
  return model.look.fill == Fill::EverySkin ||
         (model.look.fill == Fill::FirstSkin && skin == 0 && frames[0].image.usesModelPalette());
}

// Spreads from the first texel through all that are joined to it and share its index. Each takes
// the index of its last neighbour that has another, or 0. Index 255 marks those that are waiting.
void fillBackground(Image& image) {
  constexpr uint8_t kWaiting = 255;
  std::vector<uint8_t>& texels = image.pixels.edit();
  const uint8_t background = texels[0];
  if (background == 0 || background == kWaiting) return;
  const uint32_t width = image.width;
  std::vector<uint32_t> queue{0};
  for (size_t next = 0; next < queue.size(); ++next) {
    const uint32_t at = queue[next];
    uint8_t index = 0;
    texels[at] = kWaiting;
    // A neighbour that is off the image is the texel itself, or past the end.
    for (const uint32_t beside : {at - (at % width > 0 ? 1 : 0),
                                  at + (at % width + 1 < width ? 1 : 0), at - width, at + width}) {
      if (beside >= texels.size() || texels[beside] == kWaiting) continue;
      if (texels[beside] == background) {
        texels[beside] = kWaiting;
        queue.push_back(beside);
      } else {
        index = texels[beside];
      }
    }
    texels[at] = index;
  }
}

}  // namespace

void restoreFaults(Model& model) {
  if (!model.look.drawsFaults) return;
  if (model.wasInsideOut) reverseTriangles(model);
  // With a code past its table, an engine reads whatever follows that. Any normal will do.
  for (size_t i = 0; i < model.storedNormals.size(); ++i)
    model.vertices.setNormal(i, isValidNormal(model.storedNormals[i]) ? model.storedNormals[i] : 0);
  for (int skin = 0; skin < std::ssize(model.skins); ++skin) {
    if (isFilled(model, skin))
      fillBackground(model.materials[model.skins[skin].cover].frames[0].image);
  }
}

bool hasVisibleFaults(const Model& model) {
  return model.look.drawsFaults &&
         (model.wasInsideOut || !model.storedNormals.empty() || skinDamagedByFill(model));
}

std::optional<int> skinDamagedByFill(const Model& model) {
  for (int skin = 0; skin < std::ssize(model.skins); ++skin) {
    if (!isFilled(model, skin)) continue;
    const Image& stored = model.coverOf(skin).frames[0].image;
    Image filled = stored;
    fillBackground(filled);
    if (filled.pixels == stored.pixels) continue;
    const Palette& palette = stored.palette ? *stored.palette : model.palette;
    const std::vector<uint8_t> uses =
        findTexelUses(stored, {&model, skin, model.skins[skin].cover});
    size_t shown = 0;
    size_t changed = 0;
    for (size_t i = 0; i < uses.size(); ++i) {
      if (uses[i] != kShown) continue;
      ++shown;
      changed += palette[filled.pixels[i]] != palette[stored.pixels[i]] ? 1 : 0;
    }
    if (changed * 100 > shown * kHarmlessPercent) return skin;
  }
  return std::nullopt;
}

}  // namespace mdl
