#include "animation/clip_names.h"

#include "base/text.h"

namespace mdl {
namespace {

// Compilers name a pose after its source file, "swing1.asc", and cut that at 16 characters.
std::string_view withoutExtension(std::string_view name) {
  const size_t dot = name.rfind('.');
  if (dot == std::string_view::npos || dot == 0) return name;
  const std::string_view ending = name.substr(dot + 1);
  const bool isNumber = !ending.empty() && trim(ending, "0123456789").empty();
  const bool isExtension = (isDigit(name[dot - 1]) && ending.size() <= 4 && !isNumber) ||
                           isOneOf(lowerCase(ending), "asc 3ds obj tri dxf lwo");
  return isExtension ? name.substr(0, dot) : name;
}

// "pain203" is the stem "pain" and the number 203.
struct FrameName {
  std::string_view stem;
  std::string_view digits;
  int number = -1;

  explicit FrameName(std::string_view name) {
    name = withoutExtension(trim(name, " \"'"));
    const size_t stemLength = name.find_last_not_of("0123456789") + 1;
    digits = name.substr(stemLength);
    stem = name.substr(0, stemLength);
    stem = trim(stem.substr(0, stem.find_last_not_of(" _#-.") + 1), "\"'");
    number = parseWholeNumber(digits).value_or(-1);
  }

  // Quake II puts a variant in the first of three digits: "pain101" … "pain104", "pain201" ….
  bool continues(const FrameName& previous) const {
    if (!equalsIgnoringCase(stem, previous.stem) || number < previous.number) return false;
    const bool changesVariant =
        digits.size() == 3 && previous.digits.size() == 3 && digits[0] != previous.digits[0];
    return !changesVariant || number == previous.number + 1;
  }

  std::string label() const {
    const bool startsVariant = digits.size() == 3 && number > 100 && digits.ends_with("01");
    return join({stem, digits.substr(0, startsVariant ? 1 : 0)});
  }
};

}  // namespace

std::vector<Clip> splitByNames(const std::vector<std::string_view>& names) {
  std::vector<Clip> clips;
  FrameName previous("");
  for (uint32_t i = 0; i < names.size(); ++i) {
    const FrameName name(names[i]);
    if (i > 0 && name.continues(previous)) {
      ++clips.back().count;
    } else {
      clips.push_back({name.label(), i, 1});
    }
    previous = name;
  }
  return clips;
}

std::vector<Clip> clipsFromNames(const Model& model) {
  std::vector<Clip> clips;
  for (size_t i = 0; i < model.frames.size();) {
    const Frame& frame = model.frames[i];
    if (frame.isGroup) {
      clips.push_back(
          {FrameName(model.poses[frame.firstPose].name).label(), frame.firstPose, frame.poseCount});
      ++i;
      continue;
    }
    std::vector<std::string_view> names;
    for (; i < model.frames.size() && !model.frames[i].isGroup; ++i) {
      names.push_back(model.poses[model.frames[i].firstPose].name);
    }
    for (Clip& clip : splitByNames(names)) {
      clip.first += frame.firstPose;
      clips.push_back(std::move(clip));
    }
  }
  return clips;
}

bool isGenericName(std::string_view name) {
  const std::string word = lowerCase(trim(name, "0123456789 _#-."));
  return word.empty() ||
         isOneOf(word, "frame frames frm f key keyframe pose noname unnamed untitled");
}

Calm calmOf(std::string_view name) {
  const std::string lower = lowerCase(name);
  const auto hasOneOf = [&](std::string_view words) {
    const std::vector<std::string_view> all = split(words, " ");
    return std::any_of(all.begin(), all.end(),
                       [&](std::string_view word) { return contains(lower, word); });
  };
  // "die" is also the middle of "soldier".
  const bool dies = lower.starts_with("die") || lower.ends_with("die") || hasOneOf("_die |die");
  if (dies || hasOneOf("death deth dead dying")) return Calm::Dying;
  return hasOneOf("idle stand stnd wait hover") ? Calm::MayBeIdle : Calm::Unknown;
}

void makeNamesUnique(std::vector<Clip>& clips) {
  // A hash table, never more than half full. A standard one would add 0.4 KB to every embed.
  struct Slot {
    const Clip* owner = nullptr;
    uint32_t repeats = 0;  // spares a search from 2 for each of many equal names
  };
  std::vector<Slot> slots(2 * clips.size() + 1);
  const auto slotFor = [&](const std::string& name) -> Slot& {
    uint32_t hash = 0;
    for (const char letter : lowerCase(name))
      hash = (hash ^ static_cast<uint8_t>(letter)) * 16777619;
    size_t at = hash % slots.size();
    while (slots[at].owner && !equalsIgnoringCase(slots[at].owner->name, name))
      at = (at + 1) % slots.size();
    return slots[at];
  };
  for (Clip& clip : clips) {
    std::string name = clip.name.empty() ? "frames" : clip.name;
    const size_t length = name.size();
    Slot& first = slotFor(name);
    while (slotFor(name).owner)
      name = join({std::string_view(name).substr(0, length), "_", ++first.repeats + 1});
    clip.name = name;
    slotFor(name).owner = &clip;
  }
}

}  // namespace mdl
