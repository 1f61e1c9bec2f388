#pragma once

#include "base/words.h"
#include "materials/shader_script.h"

// The stages of one definition, in whichever dialect it is written. They point into its text.
namespace mdl {

inline constexpr size_t kMostStages = 8;
inline constexpr size_t kMostArguments = 12;

enum class Mix : uint8_t { Opaque, Adds, AddsByAlpha, Blends, Darkens };

struct Stage {
  std::vector<std::string_view> images{};
  float seconds = 0.1F;
  Mix mix = Mix::Opaque;
  std::optional<AlphaRule> test{};
  bool clamps = false;
  bool reflects = false;
  bool isEffect = false;  // its image moves, or shows only in highlights
  // No setting that is known has given it an image, so the material's own name stands for one.
  bool isGuess = true;

  bool adds() const { return mix == Mix::Adds || mix == Mix::AddsByAlpha; }
};

struct Definition {
  std::vector<Stage> stages;
  std::string_view editorImage;
  Rgba plainColour = Rgba::opaque(0xffffff);  // for when it has no image
  Sides sides = Sides::Front;
  bool isLit = false;
  // Its passes, deforms and the like, if it is all in Quake III's own words.
  Script inFull;

  void add(const Stage& stage) {
    if (stages.size() < kMostStages) stages.push_back(stage);
  }
};

// From the two factors of a blend, or its short name, in lower case.
Mix mixOf(std::string_view source, std::string_view target);

// Whether a stage of this kind only says how light falls on another. It is in lower case.
bool isLightingMap(std::string_view kind);

// A setting's name and then its arguments, which end with its line or with a brace on that line.
std::vector<std::string_view> restOfSetting(Words& words, std::string_view first);

// Both take the text between a definition's braces. `name` is the material's.
Definition readShaderStages(std::string_view body, std::string_view name);
Definition readMtrStages(std::string_view body);

// Adds the plain material: one image, or one cycle of images, and one way of drawing it.
Script reduce(const Definition& definition, std::string_view key);

}  // namespace mdl
