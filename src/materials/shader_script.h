#pragma once

#include <map>
#include <string>
#include <vector>

#include "model/material.h"

// Quake III's "scripts/*.shader". A script draws a surface in up to eight stages. Each is reduced
// here to one image, or one cycle of images, and one way of drawing it.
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

struct Script {
  std::vector<std::string> images{};  // none for plain white
  float seconds = 0.1F;               // for each, if there are several
  AlphaRule alpha = AlphaRule::Ignored;
  Material material{.statesBlend = true};  // how it is drawn
};

// By materialKey(). Where a name is defined twice, the last counts.
using Scripts = std::map<std::string, Script>;

// Takes decoded text. It never fails: whatever is not understood is skipped, and a definition that
// is never closed is left out.
Scripts parseScripts(std::string_view text);

inline bool isScriptName(std::string_view path) {
  return equalsIgnoringCase(path::extension(path), "shader");
}

// The form in which the names of materials are compared: a normalised path with no image extension.
std::string materialKey(std::string_view name);

void applyAlphaRule(Image& image, AlphaRule rule);

}  // namespace mdl
