#include "games/halflife/repaint.h"

#include "editing/median_cut.h"
#include "editing/reduction.h"
#include "editing/resample.h"
#include "games/halflife/textures.h"
#include "images/raw_pixels.h"

namespace mdl::halflife {
namespace {

constexpr uint8_t kHole = kPaletteSize - 1;
constexpr Rgba kUsualMask = Rgba::opaque(0x0000FF);
constexpr Rgba kBlack = Rgba::opaque(0);

// The player's hues go by index, so each of these has its own part of the palette.
enum Area : uint8_t { kPlainArea, kTopArea, kBottomArea, kAreas };

size_t holesIn(const Image& texture) {
  return std::count(texture.pixels.begin(), texture.pixels.end(), kHole);
}

Area areaOf(const Material& material, int index) {
  return material.top.contains(index)      ? kTopArea
         : material.bottom.contains(index) ? kBottomArea
                                           : kPlainArea;
}

// An editor may have sorted the palette, which its user cannot see.
void noteMovedMeanings(Edit& edit, const Material& material, const Image& old,
                       const Image& texture) {
  size_t lostHoles = 0;
  size_t movedHues = 0;
  for (size_t i = 0; i < old.pixelCount(); ++i) {
    const uint8_t before = old.pixels[i];
    const uint8_t after = texture.pixels[i];
    const bool looksAlike = (*old.palette)[before] == (*texture.palette)[after];
    lostHoles += before == kHole && after != kHole && looksAlike ? 1 : 0;
    movedHues += areaOf(material, before) != areaOf(material, after) ? 1 : 0;
  }
  if ((material.flags & kMasked) &&
      (lostHoles > 0 || (holesIn(old) > 0 && holesIn(texture) == 0))) {
    edit.notes.push_back(
        {"lost-holes", join({"The holes of ", material.name, " are solid in ", pictureName(edit),
                             ", because only index 255 is a hole."})});
  }
  if (movedHues > 0) {
    edit.notes.push_back(
        {"player-colours", join({pictureName(edit), " moves ", counted(movedHues, "texel"),
                                 " into or out of the player's colours, which go by index."})});
  }
}

// Masks and hues depend on the order of a palette, so it changes only to put a hole in its place.
Image withOwnPalette(const Image& picture, const Image& old, bool isMasked) {
  Image texture = picture;
  if (!picture.palette) texture.palette = old.palette;
  Palette palette = *texture.palette;
  const auto isClear = [](Rgba entry) { return entry.a < kLeastSolidAlpha; };
  // An editor that has made a smaller palette of its own leaves the holes only their colour.
  if (isMasked && holesIn(old) > 0 && holesIn(texture) == 0 &&
      std::none_of(palette.begin(), palette.end(), isClear)) {
    for (Rgba& entry : std::span(palette).first(kHole))
      entry.a = entry == (*old.palette)[kHole] ? 0 : 255;
  }
  const size_t clear =
      isClear(palette[kHole])
          ? kHole
          : std::find_if(palette.begin(), palette.end(), isClear) - palette.begin();
  if (isMasked && clear < palette.size()) {
    for (uint8_t& index : texture.pixels.edit())
      index = isClear(palette[index]) ? kHole
              : index == kHole        ? static_cast<uint8_t>(clear)
                                      : index;
    std::swap(palette[clear], palette[kHole]);
  }
  for (Rgba& entry : palette) entry.a = 255;
  texture.palette = std::make_shared<const Palette>(palette);
  return texture;
}

// An image without alpha marks its holes with the mask's colour.
void clearMask(Image& colours, Rgba mask) {
  if (colours.hasAlpha()) return;
  for (size_t i = 0; i < colours.pixelCount(); ++i) {
    if (colours.colourAt(i) == mask) colours.pixels.edit()[i * sizeof(Rgba) + 3] = 0;
  }
}

bool isUnchanged(const Image& colours, const Image& old, bool isMasked) {
  for (size_t i = 0; i < old.pixelCount(); ++i) {
    const Rgba colour = colours.colourAt(i);
    const bool wasHole = isMasked && old.pixels[i] == kHole;
    const bool isHole = colour.a < kLeastSolidAlpha;
    if (isHole ? !wasHole : !isSameColour(colour, (*old.palette)[old.pixels[i]])) return false;
  }
  return true;
}

class PaletteMaker {
 public:
  PaletteMaker(const Material& material, const Image& colours, const Image& old)
      : material_(material), colours_(colours), old_(old) {
    for (int index = 0; index < (material.flags & kMasked ? kHole : kPaletteSize); ++index)
      sets_[areaOf(material, index)].push_back(static_cast<uint8_t>(index));
  }

  // Fills in the entries that the picture needs, and leaves the rest.
  Reduction reduceInto(Palette& palette, bool dithers) {
    for (const Area area : {kPlainArea, kTopArea, kBottomArea}) chooseEntries(area, palette);
    const auto ruleWithBlack = [&](size_t texel) {
      const TexelRule rule = ruleOf(texel);
      return !rule.index && isKeptBlack(texel, rule.set) ? TexelRule{sets_[rule.set][0]} : rule;
    };
    return reduce(colours_, palette, sets_, ruleWithBlack, dithers);
  }

 private:
  TexelRule ruleOf(size_t texel) const {
    if (colours_.colourAt(texel).a < kLeastSolidAlpha) return {kHole};
    // A hole that has been painted in may be all that its area had.
    uint8_t set = areaOf(material_, old_.pixels[texel]);
    while (sets_[set].empty()) set = (set + 1) % kAreas;
    return {.set = set};
  }

  // Anything but pure black would glow where an additive texture is meant to be clear.
  bool isKeptBlack(size_t texel, uint8_t set) const {
    return keepsBlack_[set] && isSameColour(colours_.colourAt(texel), kBlack);
  }

  void chooseEntries(Area area, Palette& palette) {
    std::vector<Rgba> texels;
    for (size_t i = 0; i < colours_.pixelCount(); ++i) {
      const TexelRule rule = ruleOf(i);
      if (!rule.index && rule.set == area) texels.push_back(colours_.colourAt(i));
    }
    if (texels.empty()) return;
    const auto isBlack = [](Rgba colour) { return isSameColour(colour, kBlack); };
    keepsBlack_[area] = (material_.flags & kAdditive) && std::erase_if(texels, isBlack) > 0;
    Entries& entries = sets_[area];
    std::vector<Rgba> chosen =
        chooseColours(std::move(texels), entries.size() - (keepsBlack_[area] ? 1 : 0));
    if (keepsBlack_[area]) chosen.insert(chosen.begin(), kBlack);
    entries.resize(chosen.size());
    for (size_t i = 0; i < chosen.size(); ++i) palette[entries[i]] = chosen[i];
  }

  const Material& material_;
  const Image& colours_;
  const Image& old_;
  std::array<Entries, kAreas> sets_;
  std::array<bool, kAreas> keepsBlack_{};
};

}  // namespace

Image repainted(Edit& edit, const Material& old, glm::uvec2 size, bool hasNewMask) {
  const bool isMasked = (old.flags & kMasked) != 0;
  Image beneath = resampled(old.frames[0].image, size);
  if (!isMasked) noteIgnoredAlpha(edit, "masked");
  if (edit.picture->isIndexed()) {
    Image texture = resampled(withOwnPalette(*edit.picture, beneath, isMasked), size);
    noteMovedMeanings(edit, old, beneath, texture);
    return texture;
  }

  Palette palette = *beneath.palette;
  if (hasNewMask) palette[kHole] = kUsualMask;
  Image colours = *edit.picture;
  if (!isMasked) makeOpaque(colours);
  // Another entry may have the mask's colour, and its texels are no holes unless they are
  // repainted.
  if (isUnchanged(resampled(colours, size), beneath, isMasked) && !hasNewMask) return beneath;
  if (isMasked) clearMask(colours, palette[kHole]);
  colours = resampled(colours, size);

  Reduction reduction =
      PaletteMaker(old, colours, beneath).reduceInto(palette, edit.options.dithers);
  noteReduction(edit, reduction, "a palette of its own");
  if (!old.top.empty() || !old.bottom.empty()) {
    edit.notes.push_back({"player-colours",
                          "The player's colours stay where they were. Only an indexed image can "
                          "move them."});
  }
  return {size.x, size.y, Image::Kind::Indexed, std::move(reduction.indices),
          std::make_shared<const Palette>(palette)};
}

}  // namespace mdl::halflife
