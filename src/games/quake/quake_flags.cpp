#include "games/quake/quake_flags.h"

#include "base/text.h"

namespace mdl::quake {
namespace {

constexpr uint32_t kAllHexen2Flags = 0x1FFFFFF;
// Hexen II also defines 0x100 to 0x400, but Quake mods set those for source ports.
constexpr uint32_t kOnlyHexen2Flags = 0xFFB800;

// By bit, from the lowest. Quake has the first eight, and holes.
constexpr const char* kFlagNames[] = {
    "rocket trail",     "grenade trail",    "blood trail",     "spins",
    "green tracer",     "thin blood trail", "orange tracer",   "purple trail",
    "fireball trail",   "ice trail",        "mip-mapped",      "spit trail",
    "translucent",      "spell spray",      "holes",           "special translucency",
    "faces the viewer", "vorpal trail",     "Set staff trail", "magic missile trail",
    "bone shard trail", "scarab trail",     "acid ball trail", "blood shot trail"};

}  // namespace

bool hasHexen2Flags(uint32_t flags) {
  return (flags & kOnlyHexen2Flags) != 0 && (flags & ~kAllHexen2Flags) == 0;
}

std::string describeFlags(uint32_t flags, uint32_t known) {
  std::string words;
  for (size_t bit = 0; bit < std::size(kFlagNames); ++bit) {
    if (flags & known & (1U << bit)) words += join({", ", kFlagNames[bit]});
  }
  if (flags & ~known) words += ", unknown 0x" + hexadecimal(flags & ~known);
  return words.empty() ? "none" : words.substr(2);
}

}  // namespace mdl::quake
