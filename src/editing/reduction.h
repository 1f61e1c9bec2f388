#pragma once

#include <functional>

#include "editing/edit.h"

// Turns true colours into the indices of a palette.
namespace mdl {

// A texel with less alpha than this is meant as a hole.
inline constexpr uint8_t kLeastSolidAlpha = 128;

// Some entries of a palette, in rising order.
using Entries = std::vector<uint8_t>;

// What is decided about one texel before any colour is matched.
struct TexelRule {
  std::optional<uint8_t> index{};  // if it is settled
  uint8_t set = 0;                 // otherwise, the number of the entries that it may take
};

struct Reduction {
  std::vector<uint8_t> indices;
  size_t changed = 0;    // how many texels have not kept their colour
  double meanError = 0;  // of those, in each channel
};

inline bool isSameColour(Rgba a, Rgba b) {
  return a.r == b.r && a.g == b.g && a.b == b.b;
}

// By the sum of squared differences. The lowest index wins a tie. `allowed` may not be empty.
uint8_t nearestEntry(const Palette& palette, const Entries& allowed, Rgba colour);

// Dithering is Floyd and Steinberg's, and a settled texel neither takes nor gives any error.
Reduction reduce(const Image& colours, const Palette& palette, std::span<const Entries> sets,
                 const std::function<TexelRule(size_t texel)>& ruleOf, bool dithers);

// Says how far the colours of a picture have moved, if any has. `into` names the palette.
void noteReduction(Edit& edit, const Reduction& reduction, std::string_view into);

// Says that the picture's clear texels came out solid, if it has any. `flag` would have kept them.
void noteIgnoredAlpha(Edit& edit, std::string_view flag);

// Says that the picture had to be given another size, if it had.
void noteResampling(Edit& edit, glm::uvec2 size, std::string_view reason = "");

// The name of an edit's file, fit to show.
std::string pictureName(const Edit& edit);

}  // namespace mdl
