#pragma once

#include <vector>

#include "formats/builder.h"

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

inline constexpr ClipSource kFromAnimationCfg{"animation-cfg", "animation.cfg"};

bool isAnimationCfgName(std::string_view path);
// For a file that the user gave.
bool mayBeAnimationCfg(std::string_view path);
// The one beside a model. Its name has this `start`, as the parts of a player may.
std::optional<FileId> findAnimationCfg(const Builder& builder, std::string_view start);
// Decoded. An error names the file.
Result<std::string> readAnimationCfg(Builder& builder, const FileRef& file);

// Takes decoded text, and gives 25 to 31 rows. An error is the rest of a sentence about the file.
Result<std::vector<Row>> parseAnimationCfg(std::string_view text);

// For a player in one piece, whose rows count in its own frames and are named by their comments. In
// Warsow's, the second number is the last frame. `isWarsows` decides where the settings do not.
Result<std::vector<Row>> parseOnePieceCfg(std::string_view text, bool isWarsows);

}  // namespace mdl::quake3
