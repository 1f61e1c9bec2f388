#pragma once

#include "formats/game.h"

namespace mdl {

enum class Alignment : uint8_t { None, Width, Area };

// 0 is no limit. Some of these are array sizes that the engine never checks, and overruns without a
// word.
struct EngineLimits {
  uint32_t vertices = 0;
  uint32_t triangles = 0;
  uint32_t poses = 0;
  uint32_t leastSkins = 1;
  uint32_t skins = 0;
  uint32_t skinHeight = 0;
  uint32_t skinArea = 0;
  Alignment alignment = Alignment::None;  // what has to be a multiple of 4
  bool needsPositiveTimes = false;
};

// Adds a rule, unless `most` is 0 and there are at least `least`.
void addLimit(std::vector<Rule>& rules, const char* name, uint32_t value, uint32_t most,
              uint32_t least = 0);
// Adds a failing rule for each thing that the viewer mends, and an engine trips over.
void addDamage(std::vector<Rule>& rules, const Model& model);

// Holds a model of packed poses against an engine's limits.
std::vector<Rule> rulesFor(const Model& model, const EngineLimits& limits);

// Notes on what the viewer mends or leaves out, and players will see.
std::vector<Diagnostic> noteVisibleFaults(const Model& model);

}  // namespace mdl
