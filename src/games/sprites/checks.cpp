#include <algorithm>

#include "formats/engine_limits.h"
#include "games/sprites/cards.h"

namespace mdl::sprites {
namespace {

using Rules = std::vector<Rule>;

Rules anyRules(const Model& /*model*/) {
  return {};
}

Rules quakeRules(const Model& model) {
  if (!model.details.hasZeroGroupTime) return {};
  return {{"Group times", "0 or less", "above 0", false}};
}

Rules darkPlaces(const Model& model) {
  Rules rules;
  for (const Frame& frame : model.frames) {
    const bool isTooShort =
        model.details.hasZeroGroupTime || model.poses[frame.firstPose].seconds < 0.01F;
    if (frame.isGroup && isTooShort && rules.empty())
      rules.push_back({"Group times", "below 0.01", "at least 0.01", false});
  }
  if (const uint32_t colours = sprite(model).colours; colours != 0)
    rules.push_back({"Colours", join({colours}), "256", colours == kPaletteSize});
  return rules;
}

Rules quake2(const Model& model) {
  Rules rules;
  addLimit(rules, "Frames", model.poseCount(), 32);
  return rules;
}

std::vector<Diagnostic> likelyMistakes(const Model& model) {
  if (!model.details.hasUnorderedGroupTimes) return {};
  return {{"group-times",
           "A group's times do not rise. They are end times, not durations, so QuakeSpasm and its "
           "relatives will freeze it."}};
}

constexpr const char* kQuake = "Quake sprite";
constexpr const char* kTrueColour = "SPR32 sprite";
constexpr const char* kHalfLife = "Half-Life sprite";
constexpr const char* kQuake2 = "Quake II sprite";
constexpr Engine kEngines[] = {
    {"winquake", "WinQuake", "quake-spr", kQuake, quakeRules},
    {"glquake", "GLQuake", "quake-spr", kQuake, quakeRules},
    {"quakespasm", "QuakeSpasm", "quake-spr", kQuake, quakeRules},
    {"ironwail", "Ironwail", "quake-spr", kQuake, quakeRules},
    {"vkquake", "vkQuake", "quake-spr", kQuake, quakeRules, true},
    {"qss", "QSS", "quake-spr", kQuake, quakeRules, true},
    {"qss", "QSS", "spr32", kTrueColour, quakeRules, true},
    {"darkplaces", "DarkPlaces", "quake-spr", kQuake, darkPlaces, true},
    {"darkplaces", "DarkPlaces", "spr32", kTrueColour, darkPlaces, true},
    {"darkplaces", "DarkPlaces", "goldsrc-spr", kHalfLife, darkPlaces, true},
    {"darkplaces", "DarkPlaces", "sp2", kQuake2, darkPlaces, true},
    {"vkquake", "vkQuake", "spr32", kTrueColour, nullptr, true},
    {"vkquake", "vkQuake", "goldsrc-spr", kHalfLife, nullptr, true},
    {"vkquake", "vkQuake", "sp2", kQuake2, nullptr, true},
    {"qss", "QSS", "goldsrc-spr", kHalfLife, nullptr, true},
    {"qss", "QSS", "sp2", kQuake2, nullptr, true},
    {"quake2", "Quake II", "sp2", kQuake2, quake2},
    {"goldsrc", "GoldSrc", "goldsrc-spr", kHalfLife, anyRules},
    {"xash3d", "Xash3D", "goldsrc-spr", kHalfLife, anyRules, true},
    {"xash3d", "Xash3D", "sp2", kQuake2, nullptr, true},
    {"svencoop", "Sven Co-op", "goldsrc-spr", kHalfLife, anyRules}};

}  // namespace

extern const GameChecks kChecks{kEngines, likelyMistakes};

}  // namespace mdl::sprites
