#pragma once

#include <array>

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

// What an engine does to a lit texel: brightens it, up to white, before the light, and then the
// whole picture after it.
struct Tone {
  float boost = 1;
  float gamma = 1;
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
};

// Which way a sprite turns.
enum class Facing : uint8_t {
  None,     // it is no sprite
  Fixed,    // like a poster on a wall
  Upright,  // to the camera, about the vertical
  Camera,
};

// How a game colours and lights a model. The game fills it in, and the renderers only read it.
struct Look {
  const char* paletteName = "";  // of the one that stands in for a file: "Quake's"
  Inks inks = plainInks();
  int firstFullbright = kPaletteSize;  // indices from here on ignore light
  bool hasPlayerColours = false;
  bool offersOverlay = false;  // game code may make black see-through
  bool needsSkinFile = false;  // a model without a skin lacks one, and is not meant to be plain
  bool isViewModel = false;    // a weapon that is made to be seen in the player's own hands
  bool blendsPoses = true;
  bool drawsFaults = false;  // its engines take normals and winding as the file has them
  Fill fill = Fill::None;
  // These multiply the shade.
  float indexedGain = kNeutralGain;
  float trueColourGain = kNeutralGain;
  Tone tone{};
  float spinDegreesPerSecond = 0;  // pickups turn about Z, anticlockwise from above

  float lightPitch = 45;  // degrees above the horizon, in front

  // For models with skeletons. Those with packed poses are all shaded as Quake's are.
  Shade shade{};
  float evenShade = 1;  // for a material that is lit alike all over
  float eyeHeight = 0;  // in first person, above the model's origin
  bool isHeld = false;  // a weapon that is made to be seen in another's hand

  // For a model with a kit.
  Facing facing = Facing::None;  // a sprite has an image for each pose
  Rgba ground{};                 // the background that it needs in order to show, if any
  bool isCarrier = false;        // it is there for its bones or tags, and has next to no surface
};

}  // namespace mdl
