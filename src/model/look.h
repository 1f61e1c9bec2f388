#pragma once

#include <array>

#include "model/bounds.h"
#include "model/palette.h"

namespace mdl {

// What an index of a skin in the model's own palette is drawn as.
struct Ink {
  uint8_t colour = 0;  // in the palette
  uint8_t alpha = 255;
};

using Inks = std::array<Ink, kPaletteSize>;

constexpr Inks plainInks() {
  Inks inks;
  for (int i = 0; i < kPaletteSize; ++i) inks[i].colour = static_cast<uint8_t>(i);
  return inks;
}

// The rows of 16 in a palette that player colours replace.
inline constexpr int kShirtRow = 1;
inline constexpr int kPantsRow = 6;

// The light for a skin that is painted as it should look.
inline constexpr float kNeutralGain = 0.72F;

// What an engine does to a texel before it lights it: raises it to `power`, and then multiplies it
// by `boost`, up to white.
struct Tone {
  float boost = 1;
  float power = 1;

  bool operator==(const Tone&) const = default;
};

// Whose background a GL engine repaints, starting from the first texel.
enum class Fill : uint8_t { None, FirstSkin, EverySkin };

// The shade of a surface that faces the light by a cosine: `level` + `slope` × that, up to `most`.
// Where it faces away, the slope is `away` times as steep.
struct Shade {
  float level = 1;
  float slope = 0;
  float most = 1;
  float away = 1;

  float at(float cosine) const {
    return std::min(level + slope * (cosine < 0 ? away : 1) * cosine, most);
  }
};

// Which way a sprite turns.
enum class Facing : uint8_t {
  None,     // it is no sprite
  Fixed,    // like a poster on a wall
  Upright,  // to the camera, about the vertical
  Camera,
};

enum class Filter : uint8_t { Nearest, Linear };

// How a weapon is seen in the player's own hands.
struct Lens {
  float eyeHeight = 0;           // above the model's origin
  bool keepsBottomEdge = false;  // a picture that is not 4:3 gains or loses at the top alone
  bool isDefault = false;  // the weapons are hollow from outside, so they open in first person
  float fov = 90;          // degrees across a 4:3 picture
};

// A game's rules for showing a model. The game fills them in, and all other code only reads them.
struct Look {
  const char* paletteName = "";  // of the one that stands in for a file: "Quake's"
  Inks inks = plainInks();
  int firstFullbright = kPaletteSize;  // indices from here on ignore light
  bool hasPlayerColours = false;
  bool hasHues = false;  // instead of those, ranges of a texture's own palette take any two hues
  bool offersOverlay = false;  // game code may make black see-through
  bool needsSkinFile = false;  // a model without a skin lacks one, and is not meant to be plain
  // Its models often lack files that come with the game. The game's own build names those, and a
  // skin that lacks them is shown all the same.
  bool leansOnGame = false;
  bool isViewModel = false;   // a weapon that is made to be seen in the player's own hands
  bool liesAnyWayUp = false;  // a weapon as it is dropped or held, which has no front
  bool blendsPoses = true;
  bool drawsFaults = false;  // its engines take normals and winding as the file has them
  Fill fill = Fill::None;
  // A skin is a row of textures, one for each of the meshes' slots, and not one image for them all.
  bool hasSkinFamilies = false;
  bool namesTextures = false;  // each has a name of its own, whichever file its pixels came from
  std::array<const char*, 2> skinHeadings{"Skin", "Skins"};
  // Its images are islands on a background, which must not be blended into their edges.
  bool padsIslands = true;
  Filter indexedFilter = Filter::Nearest;
  Filter trueColourFilter = Filter::Linear;
  // These multiply the shade.
  float plainGain = kNeutralGain;
  float indexedGain = kNeutralGain;
  float trueColourGain = kNeutralGain;
  Tone tone{};
  float spinDegreesPerSecond = 0;  // pickups turn about Z, anticlockwise from above

  float lightPitch = 45;  // degrees above the horizon, in front

  const char* lightName = "Quake";  // for people; null if its models ignore light
  Shade shade{1, 1, 2, 0.3F};       // The shader for packed poses always has this one.
  float evenShade = 1;              // for a material that is lit alike all over
  Lens lens{};
  Bounds playerBox{{-16, -16, -24}, {16, 16, 32}};
  bool numbersClips = false;  // game code knows a clip by its number, so `clip` takes that too
  Facing facing = Facing::None;
  Rgba ground{};  // the background that it needs in order to show, if any
};

}  // namespace mdl
