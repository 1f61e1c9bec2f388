#pragma once

#include <string>

#include "view/viewer.h"

namespace mdl::test {

// Aborts with `promise` as the message, unless it holds.
void require(bool holds, std::string_view promise);

// Messages go to terminals and pages, so they must be text and nothing else.
void requireWorded(const Diagnostic& diagnostic);

// A short stand-in for the bytes of a string, a vector or an array.
template <typename Items>
std::string digest(const Items& items) {
  uint32_t hash = 2166136261;  // FNV-1a
  for (const std::byte byte : std::as_bytes(std::span(items.data(), items.size())))
    hash = (hash ^ static_cast<uint8_t>(byte)) * 16777619;
  return hexadecimal(hash, 8);
}

// Plays, draws, inspects, checks and exports what a viewer shows. Gives an account of the model.
// Pictures are not in it, since each platform rounds its sines in its own way.
std::string exercise(Viewer& viewer);

}  // namespace mdl::test
