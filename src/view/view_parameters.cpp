#include "view/view_parameters.h"

#include <algorithm>
#include <cmath>

#include "base/encoding.h"
#include "base/text.h"
#include "view/parameter_values.h"

namespace mdl {
namespace {

using Text = std::string_view;

constexpr const char* kOnOrOff = "on or off";
const ViewState kDefaults;

// Each parameter is a field of the state, and a way to read and write that field's kind of value.
struct Definition {
  Text name;
  const char* takes;  // completes "clip takes …"
  bool (*parse)(ViewState&, Text);
  void (*reset)(ViewState&);
  std::optional<std::string> (*format)(const ViewState&);
};

template <typename T>
const T& valueOf(const T& field) {
  return field;
}

template <typename T>
const T& valueOf(const std::optional<T>& field) {
  return *field;
}

template <auto Field, auto Parse, auto Format>
constexpr Definition define(Text name, const char* takes) {
  return {name, takes,
          [](ViewState& state, Text text) {
            auto value = Parse(text);
            if (value) state.*Field = std::move(*value);
            return value.has_value();
          },
          [](ViewState& state) { state.*Field = kDefaults.*Field; },
          [](const ViewState& state) -> std::optional<std::string> {
            if (state.*Field == kDefaults.*Field) return std::nullopt;
            return Format(valueOf(state.*Field));
          }};
}

template <auto Field>
constexpr Definition flag(Text name) {
  return define<Field, parseSwitch, formatSwitch>(name, kOnOrOff);
}

using State = ViewState;

constexpr Definition kDefinitions[] = {
    define<&State::clip, parseName, printable>("clip", "a clip's name"),
    define<&State::clips, parseClips, formatClips>("clips",
                                                   "a list such as stand:0-6,run:23-30@12"),
    define<&State::ranges, parseClips, formatClips>("ranges", "a list such as lunge:23-30"),
    define<&State::frame, parsePosition, formatNumber>("frame", "a pose number from 0"),
    define<&State::time, parsePosition, formatNumber>("time", "a number of seconds from 0"),
    define<&State::fps, parseRate, formatNumber>("fps", "a rate from 0.01 to 1000"),
    define<&State::speed, parseRate, formatNumber>("speed", "a factor from 0.01 to 1000"),
    flag<&State::paused>("paused"),
    flag<&State::blend>("blend"),
    flag<&State::loop>("loop"),
    define<&State::game, parseWord, printable>("game", "a game's name"),
    flag<&State::repair>("repair"),
    flag<&State::alpha>("alpha"),
    define<&State::skin, parseIndex, formatNumber>("skin", "a skin number from 0"),
    define<&State::shirt, parsePlayerColour, formatNumber>("shirt", "a whole number from 0 to 13"),
    define<&State::pants, parsePlayerColour, formatNumber>("pants", "a whole number from 0 to 13"),
    flag<&State::overlay>("overlay"),
    define<&State::camera, parseOrbit, formatOrbit>(
        "camera", "yaw,pitch,zoom, or front, back, left, right or top"),
    flag<&State::fit>("fit"),
    define<&State::pan, parsePan, formatTriple>("pan", "three numbers, x,y,z"),
    define<&State::projection, parseProjection, formatProjection>(
        "projection", "perspective, ortho or first-person"),
    define<&State::fov, parseFov, formatNumber>("fov", "degrees from 1 to 179"),
    flag<&State::mirror>("mirror"),
    define<&State::lit, parseLighting, formatLighting>("lighting", "quake or flat"),
    define<&State::lightLevel, parseByte, formatNumber>("level", "a whole number from 0 to 255"),
    define<&State::light, parseDirection, formatPair>("light", "yaw,pitch"),
    define<&State::filter, parseFilter, formatFilter>("filter", "nearest or linear"),
    define<&State::background, parseColour, formatColour>(
        "background", "a colour such as #336699, or transparent"),
    flag<&State::spin>("spin"),
    flag<&State::wireframe>("wireframe"),
    define<&State::guides, parseGuides, formatGuides>("guides", "a list such as grid,normals"),
};

constexpr Definition kForStances[] = {
    define<&State::body, parseIndex, formatNumber>("body", "a body number from 0"),
    define<&State::topHue, parseByte, formatNumber>("topcolor", "a whole number from 0 to 255"),
    define<&State::bottomHue, parseByte, formatNumber>("bottomcolor",
                                                       "a whole number from 0 to 255"),
    define<&State::aim, parseAim, formatPair>("aim", "one or two numbers from 0 to 1"),
    define<&State::controllers, parseAmounts, formatAmounts>("controllers", "up to four numbers"),
    define<&State::mouth, parseFraction, formatNumber>("mouth", "a number from 0 to 1"),
    define<&State::legs, parseName, printable>("legs", "a clip's name"),
};

// Counts through both lists, and gives null after them.
const Definition* definitionAt(size_t place) {
  if (place < std::size(kDefinitions)) return &kDefinitions[place];
  place -= std::size(kDefinitions);
  return hasStances() && place < std::size(kForStances) ? &kForStances[place] : nullptr;
}

const Definition* find(Text name) {
  size_t place = 0;
  while (definitionAt(place) && definitionAt(place)->name != name) ++place;
  return definitionAt(place);
}

// Links are untrusted, so a message quotes only a little of one, and nothing unprintable.
std::string quoted(Text text) {
  constexpr size_t kLongest = 60;
  size_t length = std::min(text.size(), kLongest);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  return join({"\"", printable(text.substr(0, length)), length < text.size() ? "…\"" : "\""});
}

std::string percentDecoded(Text text) {
  std::string out;
  for (size_t i = 0; i < text.size(); ++i) {
    const bool isEscape = text[i] == '%' && i + 2 < text.size();
    if (const auto byte = isEscape ? parseHexadecimal(text.substr(i + 1, 2)) : std::nullopt) {
      out += static_cast<char>(*byte);
      i += 2;
    } else {
      out += text[i] == '+' ? ' ' : text[i];
    }
  }
  return toUtf8(out);
}

}  // namespace

Failure setParameter(ViewState& state, Text name, Text value) {
  const Definition* definition = find(name);
  if (!definition) {
    // Only an element has a build without them, and it passes on no name that it does not know.
    if (!hasSkeletons()) return {};
    return Diagnostic{"unknown-parameter", join({"There is no parameter ", quoted(name), "."})};
  }
  if (definition->parse(state, trim(value))) return {};
  definition->reset(state);
  return Diagnostic{"bad-parameter",
                    join({name, " takes ", definition->takes, ", not ", quoted(value), "."})};
}

void resetParameter(ViewState& state, Text name) {
  if (const Definition* definition = find(name)) definition->reset(state);
}

std::vector<Parameter> listParameters(const ViewState& state) {
  std::vector<Parameter> parameters;
  for (size_t place = 0; definitionAt(place); ++place) {
    const Definition& definition = *definitionAt(place);
    if (auto value = definition.format(state))
      parameters.push_back({std::string(definition.name), std::move(*value)});
  }
  return parameters;
}

ParameterKind parameterKind(Text name) {
  const Definition* definition = find(name);
  if (!definition) return ParameterKind::None;
  return Text(definition->takes) == kOnOrOff ? ParameterKind::Flag : ParameterKind::Value;
}

std::vector<Parameter> parseFragment(Text fragment) {
  if (fragment.starts_with('#')) fragment.remove_prefix(1);
  std::vector<Parameter> parameters;
  for (const Text pair : split(fragment, "&")) {
    const size_t equals = std::min(pair.find('='), pair.size());
    parameters.push_back({percentDecoded(pair.substr(0, equals)),
                          percentDecoded(pair.substr(std::min(equals + 1, pair.size())))});
  }
  return parameters;
}

}  // namespace mdl
