#include "formats/quake_flags.h"

#include "base/text.h"

namespace mdl {
namespace {

constexpr uint32_t kSpins = 0x8;
constexpr uint32_t kTranslucent = 0x1000;
constexpr uint32_t kHoley = 0x4000;
constexpr uint32_t kSpecialTranslucency = 0x8000;
constexpr uint32_t kAllHexen2Flags = 0x1FFFFFF;
// Hexen II also defines 0x100 to 0x400, but Quake mods set those for source ports.
constexpr uint32_t kOnlyHexen2Flags = 0xFFB800;

constexpr int kQuakeFirstFullbright = 224;
constexpr float kQuakeSpin = 100;
constexpr float kHexen2Spin = 108;

// By bit, from the lowest. Quake has the first eight, and holes.
constexpr const char* kFlagNames[] = {
    "rocket trail",     "grenade trail",    "blood trail",     "spins",
    "green tracer",     "thin blood trail", "orange tracer",   "purple trail",
    "fireball trail",   "ice trail",        "mip-mapped",      "spit trail",
    "translucent",      "spell spray",      "holes",           "special translucency",
    "faces the viewer", "vorpal trail",     "Set staff trail", "magic missile trail",
    "bone shard trail", "scarab trail",     "acid ball trail", "blood shot trail"};

Transparency transparencyOf(Game game, uint32_t flags) {
  if (game != Game::Hexen2) return (flags & kHoley) ? Transparency::HoleAt255 : Transparency::None;
  if (flags & kTranslucent) return Transparency::OddTranslucent;
  if (flags & kHoley) return Transparency::HoleAt0;
  return (flags & kSpecialTranslucency) ? Transparency::AlphaInLowBits : Transparency::None;
}

}  // namespace

bool hasHexen2Flags(uint32_t flags) {
  return (flags & kOnlyHexen2Flags) != 0 && (flags & ~kAllHexen2Flags) == 0;
}

void followRulesOf(Game game, Model& model) {
  const uint32_t flags = model.details.flags.value_or(0);
  model.game = game;
  model.firstFullbright = game == Game::Quake ? kQuakeFirstFullbright : kPaletteSize;
  model.transparency = transparencyOf(game, flags);
  const float spin = game == Game::Hexen2 ? kHexen2Spin : kQuakeSpin;
  model.spinDegreesPerSecond = (flags & kSpins) ? spin : 0;
}

std::string describeFlags(const Model& model) {
  const uint32_t known = model.game == Game::Hexen2 ? 0xFFFFFF : 0xFF | kHoley;
  const uint32_t flags = model.details.flags.value_or(0);
  std::string words;
  for (size_t bit = 0; bit < std::size(kFlagNames); ++bit) {
    if (flags & known & (1U << bit)) words += join({", ", kFlagNames[bit]});
  }
  if (flags & ~known) words += ", unknown 0x" + hexadecimal(flags & ~known);
  return words.empty() ? "none" : words.substr(2);
}

}  // namespace mdl
