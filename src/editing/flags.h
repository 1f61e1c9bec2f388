#pragma once

#include <span>

#include "editing/edit.h"

namespace mdl {

struct NamedFlag {
  std::string_view names;  // for scripts, between spaces; the first is the usual one
  const char* label;       // for people
  uint32_t bit;
  uint32_t excludes = 0;  // the flags that the game does not draw together with this one
  bool makesHoles = false;

  std::string_view name() const { return names.substr(0, names.find(' ')); }
};

using NamedFlags = std::span<const NamedFlag>;

// What `flags` become after a change such as "+rotate,-rocket". Only the bits that it names change.
Result<uint32_t> changedFlags(uint32_t flags, std::string_view change, NamedFlags known);

// The change that switches one flag over. Setting it clears those that it excludes.
std::string toggleOf(const NamedFlag& flag, uint32_t flags, NamedFlags known);

// Tells of a flag that has been set beside one that it excludes.
void noteConflict(Notes& notes, uint32_t before, uint32_t after, NamedFlags known);

}  // namespace mdl
