#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace mdl {

// How a clip spends its time.
enum class Timing : uint8_t {
  Steps,  // every pose takes a step
  Span,   // it runs from its first pose to its last, which takes no time
  Still,  // a Span whose file gives it no rate, so that it stays where it is put
};

// A run of poses that plays as one animation.
struct Clip {
  std::string name;
  uint32_t first = 0;
  uint32_t count = 1;
  float fps = 0;      // 0: each pose lasts as long as the file says
  bool loops = true;  // false: the last pose is held instead of blending into the first

  Timing timing = Timing::Steps;
  bool isMissing = false;   // its keys are damaged, or in a file that has not been found
  uint32_t leadIn = 0;      // how many of its poses play only once, before the rest loop
  bool isHidden = false;    // it is there for other clips to mix in
  bool isAdditive = false;  // it is shown on top of the first pose of the opening clip

  bool operator==(const Clip&) const = default;
  bool isSpan() const { return timing != Timing::Steps; }
  // Whether its poses follow each other by themselves.
  bool moves() const { return count > 1 && timing != Timing::Still; }
  uint32_t loopStart() const { return first + leadIn; }
  bool contains(uint32_t pose) const { return pose >= first && pose - first < count; }
};

inline void setRate(Clip& clip, float fps) {
  clip.fps = fps;
  if (clip.isSpan()) clip.timing = Timing::Span;
}

// Where a list of clips came from.
struct ClipSource {
  const char* code;   // for programs: "framegroups"
  const char* words;  // for people, after "From"
};

inline constexpr ClipSource kFromParameter{"parameter", "the clips parameter"};
inline constexpr ClipSource kFromNames{"names", "frame names and groups"};
inline constexpr ClipSource kFromFile{"file", "the file's own sequences"};
inline constexpr ClipSource kFromNothing{"none", "nothing: the frame names give no hint"};

// At least one clip, each inside the model and with a name of its own.
struct ClipList {
  std::vector<Clip> clips;
  const ClipSource* source = &kFromNothing;
  std::optional<size_t> opening{};  // the one to play first, where the file decides that
};

}  // namespace mdl
