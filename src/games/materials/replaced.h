#pragma once

#include "companions/additions.h"

namespace mdl {

// What a replacement takes from the MDL or MD2 that it stands in for.
struct Replaced {
  std::string file;
  uint32_t frames = 0;
  uint32_t flags = 0;
  std::vector<Clip> clips{};  // they count in frames; none if its names say nothing
  // Only an MD2's, as a replacement's own: each has "md5/" before its last part.
  std::vector<std::string> skins{};
  bool isQuake2 = false;
};

inline constexpr ClipSource kFromReplaced{"replaced", "the model that it replaces"};

// None if `original` is in a format that nothing replaces.
std::optional<Replaced> asReplaced(const Model& original);

}  // namespace mdl
