#pragma once

#include <cstdint>
#include <string>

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

}  // namespace mdl
