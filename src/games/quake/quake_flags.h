#pragma once

#include <cstdint>
#include <string>

// The flags in Quake's header, to which Hexen II added.
namespace mdl::quake {

inline constexpr uint32_t kSpins = 0x8;
inline constexpr uint32_t kHoley = 0x4000;

// Whether `flags` has bits that only Hexen II gives a meaning.
bool hasHexen2Flags(uint32_t flags);

// In words, separated by commas. `known` has the bits that the game defines.
std::string describeFlags(uint32_t flags, uint32_t known);

}  // namespace mdl::quake
