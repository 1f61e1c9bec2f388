#include "games/halflife/words.h"

#include <span>

#include "games/halflife/textures.h"

namespace mdl::halflife {
namespace {

constexpr Meaning kModelFlags[] = {
    {0x1, "rocket trail"},          {0x2, "grenade trail"},
    {0x4, "blood trail"},           {0x8, "spins"},
    {0x100, "soft shading"},        {0x200, "collides by hitboxes"},
    {0x400, "lit by the sky"},      {kHasBindMatrices, "bind matrices"},
    {kHasWeights, "vertex weights"}};

constexpr Meaning kTextureFlags[] = {{kFlatshade, "flatshade"},
                                     {kChrome, "chrome"},
                                     {kFullbright, "fullbright"},
                                     {0x8, "no mipmaps"},
                                     {0x10, "alpha"},
                                     {kAdditive, "additive"},
                                     {kMasked, "masked"},
                                     {kHalfFloatUvs, "half-float UVs"}};

constexpr Meaning kEvents[] = {{1003, "trigger"},
                               {1004, "sound"},
                               {1008, "voice"},
                               {1005, "sentence"},
                               {1009, "sentence, at times"},
                               {2001, "light fall"},
                               {2002, "heavy fall"},
                               {2010, "swish"},
                               {5001, "flash at attachment 0"},
                               {5011, "flash at attachment 1"},
                               {5021, "flash at attachment 2"},
                               {5031, "flash at attachment 3"},
                               {5002, "sparks"},
                               {5004, "sound"}};

// From 1, each after "ACT_".
constexpr std::string_view kActivities =
    "IDLE GUARD WALK RUN FLY SWIM HOP LEAP FALL LAND STRAFE_LEFT STRAFE_RIGHT ROLL_LEFT ROLL_RIGHT "
    "TURN_LEFT TURN_RIGHT CROUCH CROUCHIDLE STAND USE SIGNAL1 SIGNAL2 SIGNAL3 TWITCH COWER "
    "SMALL_FLINCH BIG_FLINCH RANGE_ATTACK1 RANGE_ATTACK2 MELEE_ATTACK1 MELEE_ATTACK2 RELOAD ARM "
    "DISARM EAT DIESIMPLE DIEBACKWARD DIEFORWARD DIEVIOLENT BARNACLE_HIT BARNACLE_PULL "
    "BARNACLE_CHOMP BARNACLE_CHEW SLEEP INSPECT_FLOOR INSPECT_WALL IDLE_ANGRY WALK_HURT RUN_HURT "
    "HOVER GLIDE FLY_LEFT FLY_RIGHT DETECT_SCENT SNIFF BITE THREAT_DISPLAY FEAR_DISPLAY EXCITED "
    "SPECIAL_ATTACK1 SPECIAL_ATTACK2 COMBAT_IDLE WALK_SCARED RUN_SCARED VICTORY_DANCE DIE_HEADSHOT "
    "DIE_CHESTSHOT DIE_GUTSHOT DIE_BACKSHOT FLINCH_HEAD FLINCH_CHEST FLINCH_STOMACH FLINCH_LEFTARM "
    "FLINCH_RIGHTARM FLINCH_LEFTLEG FLINCH_RIGHTLEG";

}  // namespace

std::string describeBits(uint32_t bits, std::span<const Meaning> meanings) {
  std::string text;
  for (const auto [bit, words] : meanings) {
    if (bits & bit) text += join({text.empty() ? "" : ", ", words});
    bits &= ~bit;
  }
  return bits == 0 ? text : join({text, text.empty() ? "0x" : ", 0x", hexadecimal(bits)});
}

std::string describeFlags(const Model& model) {
  const uint32_t flags = model.details.flags.value_or(0);
  return flags == 0 ? "none" : describeBits(flags, kModelFlags);
}

std::string describeTextureFlags(uint32_t flags) {
  return describeBits(flags, kTextureFlags);
}

std::string describeActivity(int32_t activity) {
  if (activity == 0) return "";
  const std::vector<std::string_view> names = split(kActivities, " ");
  const bool isKnown = activity > 0 && activity <= std::ssize(names);
  return isKnown ? join({"ACT_", names[activity - 1]}) : "activity " + decimal(activity);
}

std::string describeEvent(int32_t number) {
  for (const Meaning& meaning : kEvents) {
    if (meaning.number == static_cast<uint32_t>(number)) return meaning.words;
  }
  return "";
}

std::string describeHitGroup(int32_t group) {
  constexpr const char* kGroups[] = {"generic",  "head",      "chest",    "stomach",
                                     "left arm", "right arm", "left leg", "right leg"};
  return group >= 0 && group < std::ssize(kGroups) ? kGroups[group] : "group " + decimal(group);
}

// Mods often leave out the activities, so travel counts too.
bool isGait(const Sequence& sequence) {
  const bool travels = sequence.clip.loops && sequence.movement != glm::vec3(0);
  return sequence.blends.x == 1 &&
         (travels ||
          isOneOf(describeActivity(sequence.activity),
                  "ACT_IDLE ACT_WALK ACT_RUN ACT_CROUCH ACT_CROUCHIDLE ACT_HOP ACT_LEAP"));
}

}  // namespace mdl::halflife
