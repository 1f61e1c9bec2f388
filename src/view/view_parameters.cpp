#include "view/view_parameters.h"

#include <algorithm>
#include <cmath>

#include "base/encoding.h"
#include "base/shorten.h"
#include "base/text.h"
#include "view/parameter_values.h"

namespace mdl {
namespace {

using Text = std::string_view;

// Whom a parameter belongs to. A model's is dropped when another model is shown.
enum Owner : uint8_t { kModel, kViewer };

const ViewState kDefaults;

// Each parameter is a field of the state, and a way to read and write that field's kind of value.
struct Definition : ParameterInfo {
  Owner owner;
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
constexpr Definition define(Text name, Owner owner, ParameterKind kind, const char* takes) {
  return {{name, kind, takes},
          owner,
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

template <auto Field, auto Parse>
constexpr Definition number(Text name, Owner owner, const char* takes) {
  return define<Field, Parse, formatNumber>(name, owner, ParameterKind::Number, takes);
}

template <auto Field>
constexpr Definition onOrOff(Text name, Owner owner, ParameterKind kind) {
  return define<Field, parseSwitch, formatSwitch>(name, owner, kind, "on or off");
}

using State = ViewState;
using Kind = ParameterKind;

// The one list of view parameters. The build generates the element's and the wiki's from it.
constexpr Definition kDefinitions[] = {
    define<&State::clip, parseName, printable>("clip", kModel, Kind::Text, "a clip's name"),
    define<&State::clips, parseClips, formatClips>("clips", kModel, Kind::Text,
                                                   "a list such as stand:0-6,run:23-30@12"),
    define<&State::ranges, parseClips, formatClips>("ranges", kModel, Kind::Text,
                                                    "a list such as lunge:23-30"),
    number<&State::frame, parsePosition>("frame", kModel, "a pose number from 0"),
    number<&State::time, parsePosition>("time", kModel, "a number of seconds from 0"),
    number<&State::fps, parseRate>("fps", kModel, "a rate from 0.01 to 1000"),
    number<&State::speed, parseRate>("speed", kViewer, "a factor from 0.01 to 1000"),
    onOrOff<&State::paused>("paused", kModel, Kind::Flag),
    onOrOff<&State::blend>("blend", kViewer, Kind::Switch),
    onOrOff<&State::loop>("loop", kViewer, Kind::Switch),
    define<&State::game, parseWord, printable>("game", kModel, Kind::Text, "a game's name"),
    onOrOff<&State::repair>("repair", kViewer, Kind::Switch),
    onOrOff<&State::alpha>("alpha", kModel, Kind::Switch),
    define<&State::skin, parseIndex, formatNumber>("skin", kModel, Kind::NumberOrName,
                                                   "a skin number from 0"),
    number<&State::shirt, parsePlayerColour>("shirt", kModel, "a whole number from 0 to 13"),
    number<&State::pants, parsePlayerColour>("pants", kModel, "a whole number from 0 to 13"),
    onOrOff<&State::overlay>("overlay", kViewer, Kind::Flag),
    define<&State::camera, parseOrbit, formatOrbit>(
        "camera", kModel, Kind::Text, "yaw,pitch,zoom, or front, back, left, right or top"),
    onOrOff<&State::fit>("fit", kModel, Kind::Flag),
    define<&State::pan, parsePan, formatTriple>("pan", kModel, Kind::Text, "three numbers, x,y,z"),
    define<&State::projection, parseProjection, formatProjection>(
        "projection", kViewer, Kind::Choice, "perspective, ortho or first-person"),
    number<&State::fov, parseFov>("fov", kViewer, "degrees from 1 to 179"),
    onOrOff<&State::mirror>("mirror", kModel, Kind::Flag),
    define<&State::lit, parseLighting, formatLighting>("lighting", kViewer, Kind::Choice,
                                                       "quake or flat"),
    number<&State::lightLevel, parseByte>("level", kViewer, "a whole number from 0 to 255"),
    define<&State::light, parseDirection, formatPair>("light", kViewer, Kind::Text, "yaw,pitch"),
    define<&State::filter, parseFilter, formatFilter>("filter", kViewer, Kind::Choice,
                                                      "nearest or linear"),
    define<&State::background, parseColour, formatColour>(
        "background", kViewer, Kind::Text, "a colour such as #336699, or transparent"),
    onOrOff<&State::spin>("spin", kViewer, Kind::Flag),
    onOrOff<&State::wireframe>("wireframe", kViewer, Kind::Flag),
    define<&State::guides, parseGuides, formatGuides>("guides", kViewer, Kind::Text,
                                                      "a list such as grid,normals"),
    number<&State::body, parseIndex>("body", kModel, "a body number from 0"),
    number<&State::topHue, parseByte>("topcolor", kModel, "a whole number from 0 to 255"),
    number<&State::bottomHue, parseByte>("bottomcolor", kModel, "a whole number from 0 to 255"),
    define<&State::aim, parseAim, formatPair>("aim", kModel, Kind::Text,
                                              "one or two numbers from 0 to 1"),
    define<&State::controllers, parseAmounts, formatAmounts>("controllers", kModel, Kind::Text,
                                                             "up to four numbers"),
    number<&State::mouth, parseFraction>("mouth", kModel, "a number from 0 to 1"),
    define<&State::legs, parseName, printable>("legs", kModel, Kind::Text, "a clip's name"),
    define<&State::inputs, parseInputs, formatInputs>("inputs", kModel, Kind::Text,
                                                      "a list such as move_x:1,smile:0.5"),
    number<&State::lod, parseIndex>("lod", kModel, "a level of detail from 0"),
    onOrOff<&State::effects>("effects", kModel, Kind::Flag),
    onOrOff<&State::sound>("sound", kViewer, Kind::Flag),
    number<&State::span, parseSpan>("span", kViewer,
                                    "a height in game units, from 0.01 to 1000000"),
};

const Definition* find(Text name) {
  for (const Definition& definition : kDefinitions) {
    if (definition.name == name) return &definition;
  }
  return nullptr;
}

// Links are untrusted, so a message quotes only a little of one, and nothing unprintable.
std::string quoted(Text text) {
  constexpr size_t kLongest = 60;
  const Text start = shortened(text, kLongest);
  return join({"\"", printable(start), start.size() < text.size() ? "…\"" : "\""});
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
  if (!definition)
    return Diagnostic{"unknown-parameter", join({"There is no parameter ", quoted(name), "."})};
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
  for (const Definition& definition : kDefinitions) {
    if (auto value = definition.format(state))
      parameters.push_back({std::string(definition.name), std::move(*value)});
  }
  return parameters;
}

void resetModelParameters(ViewState& state) {
  for (const Definition& definition : kDefinitions) {
    if (definition.owner == kModel) definition.reset(state);
  }
}

std::vector<ParameterInfo> describeParameters() {
  return {std::begin(kDefinitions), std::end(kDefinitions)};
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
