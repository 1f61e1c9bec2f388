#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace mdl {

// A run of poses that plays as one animation.
struct Clip {
  std::string name;
  uint32_t first = 0;
  uint32_t count = 1;
  float fps = 0;      // 0: each pose lasts as long as the file says
  bool loops = true;  // false: the last pose is held instead of blending into the first

  bool operator==(const Clip&) const = default;
  bool contains(uint32_t pose) const { return pose >= first && pose - first < count; }
};

// Where a list of clips came from.
struct ClipSource {
  const char* code;   // for programs: "framegroups"
  const char* words;  // for people, after "From"
};

inline constexpr ClipSource kFromParameter{"parameter", "the clips parameter"};
inline constexpr ClipSource kFromNames{"names", "frame names and groups"};
inline constexpr ClipSource kFromNothing{"none", "nothing: the frame names give no hint"};

// At least one clip, each inside the model and with a name of its own.
struct ClipList {
  std::vector<Clip> clips;
  const ClipSource* source = &kFromNothing;
};

}  // namespace mdl
