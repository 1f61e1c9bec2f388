#include "games/quake3/animation_cfg.h"

#include <algorithm>
#include <array>

#include "base/encoding.h"
#include "base/problems.h"
#include "base/words.h"
#include "files/file_names.h"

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
std::optional<double> numberIn(Text word) {
  const std::optional<double> number =
      parseNumber(word.substr(0, word.find_first_not_of("0123456789.-")));
  return number ? std::optional(std::clamp(*number, -1e8, 1e8)) : number;
}

std::optional<double> nextNumber(Words& words) {
  return numberIn(words.next().value_or(""));
}

Row rowOf(std::string name, Drive drive, double first, double count, double looping, double fps) {
  const double frames = std::max(std::abs(count), 1.0);
  return {std::move(name),
          drive,
          static_cast<int32_t>(first),
          static_cast<uint32_t>(frames),
          static_cast<uint32_t>(std::clamp(looping, 0.0, frames)),
          static_cast<float>(fps > 0 ? std::clamp(fps, 0.01, 1e3) : 1),
          count < 0};
}

// `rest` starts with a row. "// LEGS_JUMP (left leg)" has a name and then a remark, and
// "// run back" is all name.
std::string nameInComment(Text rest) {
  constexpr size_t kLongestName = 64;
  const Text line = rest.substr(0, rest.find('\n'));
  const Text comment = trim(line.substr(std::min(line.find('/'), line.size())), " \t/*");
  const Text first = comment.substr(0, comment.find_first_of(kBlanks));
  const Text name = contains(first, "_") ? first : comment.substr(0, comment.find('\t'));
  return name.size() > kLongestName ? "" : printable(name);
}

}  // namespace

bool isAnimationCfgName(std::string_view path) {
  const std::string name = "_" + lowerCase(path::name(path));
  return name.ends_with("_animation.cfg") || name.ends_with("_animation.cfg.txt");
}

bool mayBeAnimationCfg(std::string_view path) {
  return hasExtension(path, "cfg") || isAnimationCfgName(path);
}

std::optional<FileId> findAnimationCfg(const Builder& builder, std::string_view start) {
  const std::string name = join({path::folder(builder.path), start, "animation.cfg"});
  const std::optional<FileId> table = builder.index.find(name);
  return table ? table : builder.index.find(name + ".txt");
}

Result<std::string> readAnimationCfg(Builder& builder, const FileRef& file) {
  const Result<Bytes> bytes = builder.bytes(file);
  if (!bytes) return bytes.error();
  if (Failure failure = checkFileSize(bytes->size(), limits::kClipFileBytes))
    return named(file.name(), *failure);
  return decodeTextFile(asChars(*bytes));
}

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
    const Text start = drive == Drive::Both ? "BOTH_" : drive == Drive::Legs ? "LEGS_" : "TORSO_";
    rows.push_back(
        rowOf(join({start, name}), drive, *numbers[0], *numbers[1], *numbers[2], *numbers[3]));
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

Result<std::vector<Row>> parseOnePieceCfg(Text text, bool isWarsows) {
  constexpr double kUsualRate = 24;  // for a row that states none
  std::vector<Row> rows;
  Words words(text);
  while (const std::optional<Text> first = words.next()) {
    // Settings have numbers too, so a row is a line that starts with one.
    std::vector<double> numbers;
    for (std::optional<Text> word = first; word; word = words.nextOnLine()) {
      const std::optional<double> number = numberIn(*word);
      if (number && numberIn(*first) && numbers.size() < 4) numbers.push_back(*number);
    }
    const std::string setting = lowerCase(*first);
    if (setting == "nonsegmented") isWarsows = false;
    if (isOneOf(setting, "rootanim rotationbone tagmask")) isWarsows = true;
    if (numbers.size() < 3) continue;
    if (Failure failure = checkCounts({{"rows", std::ssize(rows) + 1, 0, limits::kClips}}))
      return *failure;
    numbers.resize(4, kUsualRate);
    const double count = isWarsows ? std::max(numbers[1] - numbers[0] + 1, 1.0) : numbers[1];
    const std::string name = nameInComment(text.substr(first->data() - text.data()));
    rows.push_back(
        rowOf(name, Drive::Both, std::max(numbers[0], 0.0), count, numbers[2], numbers[3]));
  }
  if (rows.empty()) return Diagnostic{errors::kInvalid, "has no rows of numbers."};
  return rows;
}

}  // namespace mdl::quake3
