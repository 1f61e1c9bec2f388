#pragma once

#include <string>
#include <vector>

#include "model/material.h"

// Quake III's "scripts/*.shader" and Doom 3's "materials/*.mtr". A script draws a surface in
// stages. It always comes to a plain material too, with one image, or one cycle of images.
namespace mdl {

// What becomes of an image's alpha.
enum class AlphaRule : uint8_t {
  Kept,
  Ignored,
  AboveZero,  // these three keep a texel or drop it
  BelowHalf,
  FromHalf,
  Darkens,  // the image multiplies what is behind it
};

// One stage, before its images have been read.
struct ScriptPass {
  Pass pass{};
  std::vector<std::string> images{};  // none for plain white
  float seconds = 0.1F;               // for each, if there are several
};

struct Script {
  std::vector<std::string> images{};  // none for plain white
  float seconds = 0.1F;               // for each, if there are several
  AlphaRule alpha = AlphaRule::Ignored;
  Material material{.statesBlend = true};  // how it is drawn

  // These are empty unless the plain material cannot show all that Quake III would.
  std::vector<ScriptPass> passes{};
  std::vector<Deform> deforms{};
  float sort = PassList::kOpaqueSort;
  std::vector<std::string> omitted{};  // in the script's own words, where it has some
};

// The form in which the names of materials are compared: a normalised path with no image extension.
std::string materialKey(std::string_view name);

// Exporters join a material's name to its image's, or leave a letter after the extension. This
// gives "oak.tga" for "Wood:oak.tga", "oak.tgaWood" and "oak.tga3", and most names as they are.
std::string imageNameIn(std::string_view name);

void applyAlphaRule(Image& image, AlphaRule rule);

}  // namespace mdl
