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

// Stores a value if there is one, and says whether there was.
template <typename Field, typename Value>
bool store(Field& field, const std::optional<Value>& value) {
  if (value) field = *value;
  return value.has_value();
}

struct Definition {
  Text name;
  const char* takes;  // completes "clip takes …"
  bool (*parse)(ViewState&, Text);
  void (*reset)(ViewState&);
};

template <auto Field>
void reset(ViewState& state) {
  state.*Field = ViewState().*Field;
}

template <auto Field>
constexpr Definition flag(Text name) {
  return {name, kOnOrOff, [](ViewState& s, Text v) { return store(s.*Field, parseSwitch(v)); },
          reset<Field>};
}

template <auto Field>
constexpr Definition playerColour(Text name) {
  return {
      name, "a whole number from 0 to 13",
      [](ViewState& s, Text v) { return store(s.*Field, parseWholeIn(v, 0, kPlayerColours - 1)); },
      reset<Field>};
}

using State = ViewState;

constexpr Definition kDefinitions[] = {
    {"clip", "a clip's name",
     [](State& s, Text v) { return store(s.clip, std::optional(printable(v))); },
     reset<&State::clip>},
    {"clips", "a list such as stand:0-6,run:23-30@12",
     [](State& s, Text v) { return store(s.clips, parseClips(v)); }, reset<&State::clips>},
    {"frame", "a pose number from 0",
     [](State& s, Text v) { return store(s.frame, parseNumberIn(v, 0, 1e9)); },
     reset<&State::frame>},
    {"fps", "a rate from 0.01 to 1000", [](State& s, Text v) { return store(s.fps, parseRate(v)); },
     reset<&State::fps>},
    {"speed", "a factor from 0.01 to 1000",
     [](State& s, Text v) { return store(s.speed, parseRate(v)); }, reset<&State::speed>},
    flag<&State::paused>("paused"),
    flag<&State::blend>("blend"),
    {"skin", "a skin number from 0",
     [](State& s, Text v) { return store(s.skin, parseWholeIn(v, 0, INT32_MAX)); },
     reset<&State::skin>},
    playerColour<&State::shirt>("shirt"),
    playerColour<&State::pants>("pants"),
    flag<&State::overlay>("overlay"),
    {"camera", "yaw,pitch,zoom, or front, back, left, right or top",
     [](State& s, Text v) { return store(s.camera, parseOrbit(v)); }, reset<&State::camera>},
    {"pan", "three numbers, x,y,z", [](State& s, Text v) { return store(s.pan, parsePan(v)); },
     reset<&State::pan>},
    {"projection", "perspective or ortho",
     [](State& s, Text v) { return store(s.ortho, parseEither(v, "perspective", "ortho")); },
     reset<&State::ortho>},
    {"lighting", "quake or flat",
     [](State& s, Text v) { return store(s.lit, parseEither(v, "flat", "quake")); },
     reset<&State::lit>},
    {"filter", "nearest or linear",
     [](State& s, Text v) { return store(s.filter, parseFilter(v)); }, reset<&State::filter>},
    {"background", "a colour such as #336699, or transparent",
     [](State& s, Text v) { return store(s.background, parseColour(v)); },
     reset<&State::background>},
    flag<&State::spin>("spin"),
    flag<&State::wireframe>("wireframe"),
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
