#include "games/quake3/animation_cfg.h"

#include <algorithm>
#include <array>

#include "base/problems.h"
#include "base/words.h"

namespace mdl::quake3 {
namespace {

using Text = std::string_view;

// A row's position says what it is. The file has names only in its comments.
constexpr Text kNames =
    "DEATH1 DEAD1 DEATH2 DEAD2 DEATH3 DEAD3 GESTURE ATTACK ATTACK2 DROP RAISE STAND STAND2 WALKCR "
    "WALK RUN BACK SWIM JUMP LAND JUMPB LANDB IDLE IDLECR TURN GETFLAG GUARDBASE PATROL FOLLOWME "
    "AFFIRMATIVE NEGATIVE";
constexpr size_t kFirstTorso = 6;
constexpr size_t kFirstLegs = 13;
constexpr size_t kNeeded = 25;

void skipSettings(Words& words) {
  for (std::optional<Text> word = words.peek(); word && (word->empty() || !isDigit(word->front()));
       word = words.peek()) {
    const std::string setting = lowerCase(*words.next());
    const int arguments = setting == "headoffset" ? 3 : isOneOf(setting, "sex footsteps") ? 1 : 0;
    for (int i = 0; i < arguments; ++i) words.next();
  }
}

// The game reads as much of a word as is a number.
std::optional<double> nextNumber(Words& words) {
  const Text word = words.next().value_or("");
  const std::optional<double> number =
      parseNumber(word.substr(0, word.find_first_not_of("0123456789.-")));
  return number ? std::optional(std::clamp(*number, -1e8, 1e8)) : number;
}

}  // namespace

Result<std::vector<Row>> parseAnimationCfg(Text text) {
  Words words(text);
  skipSettings(words);
  std::vector<Row> rows;
  int64_t poses = 0;
  for (const Text name : split(kNames, " ")) {
    const std::array numbers{nextNumber(words), nextNumber(words), nextNumber(words),
                             nextNumber(words)};
    if (std::find(numbers.begin(), numbers.end(), std::nullopt) != numbers.end()) break;
    const size_t row = rows.size();
    const Drive drive = row < kFirstTorso                    ? Drive::Both
                        : row >= kFirstLegs && row < kNeeded ? Drive::Legs
                                                             : Drive::Torso;
    const double count = std::max(std::abs(*numbers[1]), 1.0);
    rows.push_back({join({drive == Drive::Both   ? "BOTH_"
                          : drive == Drive::Legs ? "LEGS_"
                                                 : "TORSO_",
                          name}),
                    drive, static_cast<int32_t>(*numbers[0]), static_cast<uint32_t>(count),
                    static_cast<uint32_t>(std::clamp(*numbers[2], 0.0, count)),
                    static_cast<float>(*numbers[3] > 0 ? std::clamp(*numbers[3], 0.01, 1e3) : 1),
                    *numbers[1] < 0});
    poses += rows.back().count;
  }
  if (rows.size() < kNeeded) {
    return Diagnostic{errors::kInvalid,
                      join({"has ", counted(rows.size(), "row"),
                            " of four numbers, and a player needs ", kNeeded, "."})};
  }
  if (Failure failure = checkCounts({{"frames", poses, 0, limits::kPoses}})) return *failure;

  // The legs' file leaves out the torso's frames, and the numbers do not.
  const int32_t skipped = rows[kFirstLegs].first - rows[kFirstTorso].first;
  for (size_t row = kFirstLegs; row < kNeeded; ++row) rows[row].first -= skipped;
  return rows;
}

}  // namespace mdl::quake3
