#include "animation/clip_files.h"

#include <algorithm>

#include "animation/clip_names.h"
#include "base/encoding.h"
#include "base/text.h"

namespace mdl {
namespace {

using Text = std::string_view;

constexpr float kFrameGroupsFps = 20;

// Replaces comments and string literals with blanks, and keeps the line breaks.
std::string withoutComments(Text text) {
  std::string code;
  for (size_t i = 0; i < text.size();) {
    const Text rest = text.substr(i);
    size_t length = 0;
    if (rest.starts_with("//")) {
      length = rest.find('\n');
    } else if (rest.starts_with("/*")) {
      length = std::min(rest.find("*/", 2), rest.size()) + 2;
    } else if (rest.starts_with('"')) {
      length = std::min(rest.find_first_of("\"\n", 1), rest.size()) + 1;
    }
    if (length == 0) {
      code += text[i++];
      continue;
    }
    const Text hidden = rest.substr(0, length);
    code += contains(hidden, "\n") ? '\n' : ' ';
    i += hidden.size();
  }
  return code;
}

// DarkPlaces writes the name as the line's comment, and other tools write it as a fifth word.
std::string frameGroupName(const std::vector<Text>& words, Text line, Text comment) {
  const Text name = words.size() > 4 ? line.substr(words[4].data() - line.data()) : comment;
  return printable(trim(name, " \t\"/"));
}

std::optional<int> parseLoop(Text word) {
  if (isOneOf(lowerCase(word), "true yes on")) return 1;
  return isOneOf(lowerCase(word), "false no off") ? 0 : parseWholeNumber(word);
}

// Blanks out /* */, and keeps the line breaks and the other kind of comment, which may hold a name.
std::string withoutBlockComments(Text text) {
  std::string kept(text);
  for (size_t i = 0; i < text.size(); ++i) {
    if (text.substr(i).starts_with("//")) i = std::min(text.find('\n', i), text.size());
    if (!text.substr(i).starts_with("/*")) continue;
    const size_t last = std::min(text.find("*/", i + 2), text.size() - 2) + 1;
    for (size_t k = i; k <= last; ++k) kept[k] = text[k] == '\n' ? '\n' : ' ';
    i = last;
  }
  return kept;
}

std::optional<Clip> parseFrameGroup(const std::vector<Text>& words) {
  const auto first = parseWholeNumber(words[0]);
  const auto count = words.size() > 1 ? parseWholeNumber(words[1]) : std::nullopt;
  const auto fps = words.size() > 2 ? parseNumber(words[2]) : kFrameGroupsFps;
  const auto loops = words.size() > 3 ? parseLoop(words[3]) : 1;
  if (!first || !count || !fps || !loops || *first < 0 || *count < 0) return std::nullopt;
  // Still poses are often given a count or a rate of 0, which the engine raises to 1.
  return Clip{"", static_cast<uint32_t>(*first), static_cast<uint32_t>(std::max(*count, 1)),
              static_cast<float>(std::clamp(*fps, 1.0, 1000.0)), *loops != 0};
}

}  // namespace

Result<std::vector<Clip>> parseFrameGroups(Text file) {
  const std::string kept = withoutBlockComments(file);
  Text text = kept;
  std::vector<Clip> clips;
  for (size_t number = 1; !text.empty(); ++number) {
    const Text whole = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(whole.size() + 1, text.size()));
    const Text line = whole.substr(0, whole.find("//"));
    const std::vector<Text> words = split(line, kBlanks);
    if (words.empty()) continue;
    std::optional<Clip> clip = parseFrameGroup(words);
    if (!clip) {
      return Diagnostic{errors::kInvalid,
                        join({"has a mistake in line ", number,
                              ", which should read: first count [fps [loop [name]]]."})};
    }
    clip->name = frameGroupName(words, line, whole.substr(line.size()));
    if (clip->name.empty()) clip->name = "group" + decimal(static_cast<double>(clips.size()));
    clips.push_back(std::move(*clip));
  }
  return clips;
}

std::vector<Clip> parseQuakeCFrames(Text text) {
  const std::string code = withoutComments(text);
  const std::string folded = lowerCase(code);
  if (contains(folded, "$spritename")) return {};
  // The model compiler's scripts have the same lines, but a number there is a pose's time.
  const bool hasTimes = contains(folded, "$modelname") || contains(folded, "$framegroupstart");
  std::vector<Clip> clips;
  std::vector<Text> names;  // since the last group began or ended
  uint32_t frames = 0;
  const auto addClips = [&](bool isGroup) {
    if (isGroup && !names.empty()) names.resize(1);  // A group is one frame.
    for (Clip& clip : splitByNames(names)) {
      clip.first += frames;
      clips.push_back(std::move(clip));
    }
    frames += names.size();
    names.clear();
  };
  for (const Text line : split(code, "\n")) {
    const std::vector<Text> words = split(line, kBlanks);
    const std::string keyword = words.empty() ? "" : lowerCase(words[0]);
    if (isOneOf(keyword, "$framegroupstart $framegroupend")) addClips(keyword == "$framegroupend");
    for (size_t i = 1; keyword == "$frame" && i < words.size(); ++i) {
      const bool isTime = i > 1 && parseNumber(words[i]) && (hasTimes || contains(words[i], "."));
      if (!isTime) names.push_back(words[i]);
    }
  }
  addClips(false);
  for (Clip& clip : clips) clip.name = printable(clip.name);
  return clips;
}

}  // namespace mdl
