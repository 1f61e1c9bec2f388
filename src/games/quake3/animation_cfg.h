#pragma once

#include <vector>

#include "base/result.h"
#include "model/abilities.h"

namespace mdl::quake3 {

// One row of a player's animation.cfg.
struct Row {
  std::string name;
  Drive drive;
  int32_t first;  // in the file of the part that plays it; it may lie outside that
  uint32_t count;
  uint32_t looping;  // how many of the last frames repeat
  float fps;
  bool isReversed;
};

// The rows that a player stands about in.
inline constexpr size_t kTorsoStand = 11;
inline constexpr size_t kLegsIdle = 22;

// Takes decoded text, and gives 25 to 31 rows. An error is the rest of a sentence about the file.
Result<std::vector<Row>> parseAnimationCfg(std::string_view text);

}  // namespace mdl::quake3
