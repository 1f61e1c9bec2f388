#pragma once

#include <algorithm>
#include <string_view>

namespace mdl {

// The start of UTF-8 text, in at most so many bytes. It never ends within a character.
inline std::string_view shortened(std::string_view text, size_t mostBytes) {
  size_t length = std::min(text.size(), mostBytes);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  return text.substr(0, length);
}

}  // namespace mdl
