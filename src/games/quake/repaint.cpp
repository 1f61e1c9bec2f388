#include "games/quake/repaint.h"

#include "editing/editor.h"
#include "editing/reduction.h"
#include "editing/resample.h"
#include "formats/games.h"
#include "images/raw_pixels.h"

namespace mdl::quake {
namespace {

// Editors round a palette's colours as they convert it.
constexpr int kMostPaletteDrift = 3;
constexpr int kLastIndex = kPaletteSize - 1;

enum IndexKind : uint8_t { kOrdinary, kShirt, kPants, kFullbright, kIndexKinds };

IndexKind kindOf(const Look& look, int index) {
  if (index >= std::min(look.firstFullbright, kLastIndex)) return kFullbright;
  if (!look.hasPlayerColours) return kOrdinary;
  return index / 16 == kShirtRow ? kShirt : index / 16 == kPantsRow ? kPants : kOrdinary;
}

// What a texel may become, if the one that it replaces was of this kind. Neither game's hole is
// ever among those, though Quake's black is at the index of Hexen II's.
Entries entriesFor(const Look& look, IndexKind old, const RepaintOptions& options) {
  const bool isConfined = options.confinesPlayerColours && (old == kShirt || old == kPants);
  Entries entries;
  for (int index = look.hasPlayerColours ? 0 : 1; index < kLastIndex; ++index) {
    const IndexKind kind = kindOf(look, index);
    const bool isFree = kind == kOrdinary || (kind == kFullbright ? options.allowsFullbrights
                                                                  : options.allowsPlayerColours);
    if (kind == old || (isFree && !isConfined)) entries.push_back(static_cast<uint8_t>(index));
  }
  return entries;
}

bool isTranslucent(const Look& look) {
  return std::any_of(look.inks.begin(), look.inks.end(),
                     [](const Ink& ink) { return ink.alpha != 0 && ink.alpha != 255; });
}

bool isNear(Rgba a, Rgba b, int most) {
  return std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)}) <= most;
}

bool hasModelsPalette(const Model& model, const Image& picture) {
  if (!picture.palette) return true;
  std::array<bool, kPaletteSize> agrees{};
  for (int i = 0; i < kPaletteSize; ++i) {
    agrees[i] =
        isNear((*picture.palette)[i], model.palette[i], kMostPaletteDrift) || i == holeOf(model);
  }
  return std::all_of(picture.pixels.begin(), picture.pixels.end(),
                     [&](uint8_t index) { return agrees[index]; });
}

Image withOwnIndices(const Model& model, const Image& picture, glm::uvec2 size) {
  Image skin = resampled(picture, size);
  skin.palette.reset();
  const std::optional<uint8_t> hole = holeOf(model);
  if (!hole || !picture.palette || isTranslucent(model.look)) return skin;
  for (uint8_t& index : skin.pixels.edit()) {
    if ((*picture.palette)[index].a < kLeastSolidAlpha) index = *hole;
  }
  return skin;
}

// Whether true colours are just the old skin, as it is stored or as it is drawn.
bool showsSkin(const Model& model, const Image& colours, const Image& old) {
  for (size_t i = 0; i < old.pixelCount(); ++i) {
    const Rgba colour = colours.colourAt(i);
    const Ink ink = model.look.inks[old.pixels[i]];
    // A faint texel's colour has been through its alpha, which rounds it.
    const bool isAsDrawn = colour.a == ink.alpha && isNear(colour, model.palette[ink.colour],
                                                           256 / std::max<int>(ink.alpha, 1));
    if (!isAsDrawn && !isSameColour(colour, model.palette[old.pixels[i]])) return false;
  }
  return !old.empty();
}

Reduction matched(const Model& model, const Image& colours, const Image& old,
                  const RepaintOptions& options) {
  std::array<Entries, kIndexKinds> sets;
  for (const IndexKind kind : {kOrdinary, kShirt, kPants, kFullbright})
    sets[kind] = entriesFor(model.look, kind, options);
  const std::optional<uint8_t> hole = holeOf(model);
  const auto ruleOf = [&](size_t texel) -> TexelRule {
    const Rgba colour = colours.colourAt(texel);
    if (hole && colour.a < kLeastSolidAlpha) return {hole};
    if (old.empty()) return {};
    const uint8_t index = old.pixels[texel];
    // What was not repainted keeps its meaning, whichever other index has the same colour.
    if (isSameColour(colour, model.palette[index])) return {index};
    return {.set = index == hole ? kOrdinary : kindOf(model.look, index)};
  };
  return reduce(colours, model.palette, sets, ruleOf, options.dithers);
}

void noteLostMeanings(const Model& model, Edit& edit, const Image& old, const Image& skin) {
  std::array<size_t, kIndexKinds> lost{};
  const std::optional<uint8_t> hole = holeOf(model);
  for (size_t i = 0; i < old.pixelCount(); ++i) {
    if (old.pixels[i] == hole || skin.pixels[i] == hole) continue;
    const IndexKind kind = kindOf(model.look, old.pixels[i]);
    lost[kind] += kind != kindOf(model.look, skin.pixels[i]) ? 1 : 0;
  }
  if (lost[kFullbright] > 0) {
    edit.notes.push_back({"lost-fullbrights", join({counted(lost[kFullbright], "texel"),
                                                    " will no longer glow in the dark."})});
  }
  const auto isPlayer = checksOf(model).isPlayer;
  if (const size_t count = lost[kShirt] + lost[kPants]; count > 0 && isPlayer && isPlayer(model)) {
    edit.notes.push_back(
        {"lost-player-colours",
         join({counted(count, "texel"), " will no longer take the player's colours."})});
  }
}

std::string paletteNameOf(const Model& model) {
  return model.paletteFile.empty() ? join({model.look.paletteName, " palette"})
                                   : "the palette of " + model.paletteFile;
}

}  // namespace

std::optional<uint8_t> holeOf(const Model& model) {
  for (const int index : {0, kLastIndex}) {
    if (model.look.inks[index].alpha == 0) return index;
  }
  return std::nullopt;
}

Result<Image> repainted(const Model& model, Edit& edit, const Image& old, glm::uvec2 size) {
  const Image& picture = *edit.picture;
  if (!holeOf(model) && !isTranslucent(model.look)) noteIgnoredAlpha(edit, "holey");
  if (picture.isIndexed() && (edit.options.keepsIndices || hasModelsPalette(model, picture)))
    return withOwnIndices(model, picture, size);
  if (picture.isIndexed()) {
    edit.notes.push_back(
        {"other-palette", join({pictureName(edit), " is not in ", paletteNameOf(model),
                                ", so its colours were used, and not its indices."})});
  }

  Image colours = inTrueColours(picture, model.palette);
  if (!holeOf(model) && !isTranslucent(model.look)) makeOpaque(colours);
  colours = resampled(colours, size);
  const Image beneath = old.empty() ? old : resampled(old, size);
  if (isTranslucent(model.look)) {
    if (showsSkin(model, colours, beneath)) return beneath;
    return badEdit({"is translucent by its indices, so ", pictureName(edit),
                    " has to be an indexed image in ", paletteNameOf(model), "."});
  }
  Reduction reduction = matched(model, colours, beneath, edit.options);
  noteReduction(edit, reduction, paletteNameOf(model));
  const Image skin{size.x, size.y, Image::Kind::Indexed, std::move(reduction.indices), {}};
  if (edit.kind == Edit::Kind::Replace) noteLostMeanings(model, edit, beneath, skin);
  return skin;
}

size_t removeFullbrights(const Model& model, Image& skin) {
  const Entries ordinary = entriesFor(model.look, kOrdinary, {});
  std::array<uint8_t, kPaletteSize> lit{};
  for (int i = 0; i < kPaletteSize; ++i) {
    // In Hexen II's special translucency, the last index is no colour.
    const bool glows = kindOf(model.look, i) == kFullbright && i != holeOf(model) &&
                       model.look.inks[i].colour == i;
    lit[i] = glows ? nearestEntry(model.palette, ordinary, model.palette[i]) : i;
  }
  size_t count = 0;
  for (uint8_t& index : skin.pixels.edit()) {
    count += lit[index] != index ? 1 : 0;
    index = lit[index];
  }
  return count;
}

}  // namespace mdl::quake
