#include "view/parameter_values.h"

#include <algorithm>
#include <cmath>
#include <glm/gtc/type_ptr.hpp>

#include "base/encoding.h"
#include "base/text.h"

namespace mdl {
namespace {

using Text = std::string_view;

struct NamedOrbit {
  const char* name;
  Orbit orbit;
};

constexpr NamedOrbit kSides[] = {{"front", {0, 0}},   {"back", {180, 0}}, {"left", {90, 0}},
                                 {"right", {-90, 0}}, {"top", {0, 90}},   {"bottom", {0, -90}}};

constexpr Text kColourNames =
    "transparent 0000 black 000 white fff gray 808080 grey 808080 silver c0c0c0 red f00 lime 0f0 "
    "blue 00f yellow ff0 cyan 0ff aqua 0ff magenta f0f fuchsia f0f maroon 800000 green 008000 "
    "navy 000080 olive 808000 purple 800080 teal 008080 orange ffa500";

constexpr Text kProjections = "perspective ortho first-person";

std::optional<size_t> placeIn(Text words, Text word) {
  const std::vector<Text> list = split(words, " ");
  for (size_t i = 0; i < list.size(); ++i) {
    if (equalsIgnoringCase(list[i], word)) return i;
  }
  return std::nullopt;
}

std::optional<bool> parseEither(Text text, Text no, Text yes) {
  if (equalsIgnoringCase(text, yes)) return true;
  if (equalsIgnoringCase(text, no)) return false;
  return std::nullopt;
}

std::optional<int> parseWholeIn(Text text, int least, int most) {
  const std::optional<int> number = parseWholeNumber(text);
  return number && *number >= least && *number <= most ? number : std::nullopt;
}

std::optional<double> parseNumberIn(Text text, double least, double most) {
  const std::optional<double> number = parseNumber(text);
  return number && *number >= least && *number <= most ? number : std::nullopt;
}

// Up to `count` numbers separated by commas. Those left out keep their value in `numbers`.
bool parseList(Text text, float* numbers, size_t count, double least, double most) {
  const std::vector<Text> parts = split(text, ", ");
  if (parts.empty() || parts.size() > count) return false;
  for (const Text part : parts) {
    const std::optional<double> number = parseNumberIn(part, least, most);
    if (!number) return false;
    *numbers++ = static_cast<float>(*number);
  }
  return true;
}

template <typename Vector>
std::optional<Vector> parseVector(Text text, Vector numbers, double least, double most) {
  if (!parseList(text, glm::value_ptr(numbers), Vector::length(), least, most)) return std::nullopt;
  return numbers;
}

std::optional<glm::vec3> parseTriple(Text text, glm::vec3 numbers, double largest) {
  return parseVector(text, numbers, -largest, largest);
}

std::optional<float> parseFloatIn(Text text, double least, double most) {
  const std::optional<double> number = parseNumberIn(text, least, most);
  if (!number) return std::nullopt;
  return static_cast<float>(*number);
}

std::optional<Rgba> parseHexColour(Text digits) {
  std::string full;
  for (const char digit : digits) full.append(digits.size() <= 4 ? 2 : 1, digit);
  if (full.size() == 6) full += "ff";
  const std::optional<uint32_t> value = parseHexadecimal(full);
  if (!value || full.size() != 8) return std::nullopt;
  Rgba colour = Rgba::opaque(*value >> 8);
  colour.a = static_cast<uint8_t>(*value);
  return colour;
}

std::optional<Clip> parseClip(Text text) {
  const size_t colon = text.rfind(':');
  if (colon == Text::npos) return std::nullopt;
  Clip clip{printable(trim(text.substr(0, colon)))};
  Text range = text.substr(colon + 1);
  if (const size_t at = range.find('@'); at != Text::npos) {
    const std::optional<float> fps = parseRate(trim(range.substr(at + 1)));
    if (!fps) return std::nullopt;
    clip.fps = *fps;
    range = range.substr(0, at);
  }
  const size_t dash = range.find('-');
  const std::optional<int> first = parseWholeIn(trim(range.substr(0, dash)), 0, INT32_MAX);
  if (!first) return std::nullopt;
  const std::optional<int> last =
      dash == Text::npos ? first : parseWholeIn(trim(range.substr(dash + 1)), *first, INT32_MAX);
  if (!last) return std::nullopt;
  clip.first = *first;
  clip.count = *last - *first + 1;
  return clip;
}

}  // namespace

std::optional<bool> parseSwitch(Text text) {
  const std::string word = lowerCase(text);
  // HTML and XML serialisers write a bare attribute as paused="paused".
  if (word.empty() || isOneOf(word, "on true yes 1 paused spin wireframe overlay fit mirror"))
    return true;
  if (isOneOf(word, "off false no 0")) return false;
  return std::nullopt;
}

std::optional<std::string> parseName(Text text) {
  return printable(text);
}

std::optional<std::string> parseWord(Text text) {
  return lowerCase(printable(text));
}

std::optional<int> parseIndex(Text text) {
  return parseWholeIn(text, 0, INT32_MAX);
}

std::optional<int> parsePlayerColour(Text text) {
  return parseWholeIn(text, 0, kPlayerColours - 1);
}

std::optional<double> parsePosition(Text text) {
  return parseNumberIn(text, 0, 1e9);
}

std::optional<int> parseByte(Text text) {
  return parseWholeIn(text, 0, 255);
}

std::optional<Projection> parseProjection(Text text) {
  const std::optional<size_t> place = placeIn(kProjections, text);
  if (!place) return std::nullopt;
  return static_cast<Projection>(*place);
}

std::optional<glm::vec2> parseDirection(Text text) {
  const std::optional<Orbit> orbit = parseOrbit(text);
  if (!orbit) return std::nullopt;
  return glm::vec2(orbit->yaw, orbit->pitch);
}

std::optional<uint32_t> parseGuides(Text text) {
  uint32_t guides = 0;
  for (const Text name : split(text, ", ")) {
    const std::optional<size_t> place = placeIn(kGuideNames, name);
    if (!place) return std::nullopt;
    guides |= 1U << *place;
  }
  return guides;
}

std::optional<bool> parseLighting(Text text) {
  return parseEither(text, "flat", "quake");
}

std::optional<float> parseRate(Text text) {
  return parseFloatIn(text, 0.01, 1000);
}
std::optional<float> parseSpan(Text text) {
  return parseFloatIn(text, 0.01, 1e6);
}
std::optional<float> parseFov(Text text) {
  return parseFloatIn(text, 1, 179);
}
std::optional<float> parseFraction(Text text) {
  return parseFloatIn(text, 0, 1);
}
std::optional<glm::vec2> parseAim(Text text) {
  return parseVector(text, glm::vec2(0.5F), 0, 1);
}
std::optional<glm::vec4> parseAmounts(Text text) {
  return parseVector(text, glm::vec4(0), -1e6, 1e6);
}

std::optional<Filter> parseFilter(Text text) {
  const std::optional<bool> isLinear = parseEither(text, "nearest", "linear");
  if (!isLinear) return std::nullopt;
  return *isLinear ? Filter::Linear : Filter::Nearest;
}

std::optional<Orbit> parseOrbit(Text text) {
  for (const NamedOrbit& side : kSides) {
    if (equalsIgnoringCase(text, side.name)) return side.orbit;
  }
  const std::optional<glm::vec3> v = parseTriple(text, {0, 0, 1}, 1e6);
  if (!v || std::fabs(v->y) > 90 || v->z < Orbit::kLeastZoom || v->z > Orbit::kMostZoom)
    return std::nullopt;
  return Orbit{v->x, v->y, v->z};
}

std::optional<glm::vec3> parsePan(Text text) {
  return parseTriple(text, glm::vec3(0), kMostPan);
}

std::optional<Rgba> parseColour(Text text) {
  const std::vector<Text> names = split(kColourNames, " ");
  for (size_t i = 0; i < names.size(); i += 2) {
    if (equalsIgnoringCase(text, names[i])) return parseHexColour(names[i + 1]);
  }
  if (text.starts_with("rgb(") && text.ends_with(')')) {
    const auto v = parseTriple(text.substr(4, text.size() - 5), glm::vec3(-1), 255);
    if (!v || std::min({v->r, v->g, v->b}) < 0) return std::nullopt;
    return Rgba{static_cast<uint8_t>(v->r), static_cast<uint8_t>(v->g), static_cast<uint8_t>(v->b),
                255};
  }
  return parseHexColour(text.substr(text.starts_with('#') ? 1 : 0));
}

std::optional<std::vector<Clip>> parseClips(Text text) {
  std::vector<Clip> clips;
  for (const Text part : split(text, ",")) {
    std::optional<Clip> clip = parseClip(part);
    if (!clip) return std::nullopt;
    clips.push_back(std::move(*clip));
  }
  return clips;
}

std::optional<std::vector<InputSetting>> parseInputs(Text text) {
  constexpr size_t kMostSettings = 512;
  constexpr double kMostValue = 1e6;
  std::vector<InputSetting> settings;
  for (const Text part : split(text, ",")) {
    const size_t colon = part.rfind(':');
    if (colon == Text::npos || settings.size() == kMostSettings) return std::nullopt;
    const std::optional<double> value = parseNumber(trim(part.substr(colon + 1)));
    if (!value || std::fabs(*value) > kMostValue) return std::nullopt;
    settings.push_back({printable(trim(part.substr(0, colon))), static_cast<float>(*value)});
  }
  return settings;
}

std::string formatInputs(const std::vector<InputSetting>& settings) {
  std::string text;
  for (const auto& [name, value] : settings)
    text += join({text.empty() ? "" : ",", name, ":", formatNumber(value)});
  return text;
}

std::string formatSwitch(bool isOn) {
  return isOn ? "on" : "off";
}

std::string formatNumber(double number) {
  return decimal(number, 4);
}

std::string formatProjection(Projection projection) {
  return std::string(split(kProjections, " ")[static_cast<size_t>(projection)]);
}

std::string formatPair(const glm::vec2& numbers) {
  return join({formatNumber(numbers.x), ",", formatNumber(numbers.y)});
}

std::string formatGuides(uint32_t guides) {
  std::string text;
  for (const Text name : split(kGuideNames, " ")) {
    if (guides & 1) text += join({text.empty() ? "" : ",", name});
    guides >>= 1;
  }
  return text;
}

std::string formatLighting(bool isLit) {
  return isLit ? "quake" : "flat";
}

std::string formatFilter(Filter filter) {
  return filter == Filter::Linear ? "linear" : "nearest";
}

std::string formatOrbit(const Orbit& orbit) {
  for (const NamedOrbit& side : kSides) {
    if (orbit == side.orbit) return side.name;
  }
  return formatTriple({orbit.yaw, orbit.pitch, orbit.zoom});
}

std::string formatTriple(const glm::vec3& numbers) {
  return join(
      {formatNumber(numbers.x), ",", formatNumber(numbers.y), ",", formatNumber(numbers.z)});
}

std::string formatAmounts(const glm::vec4& amounts) {
  return join({formatTriple(amounts), ",", formatNumber(amounts.w)});
}

std::string formatColour(Rgba colour) {
  if (colour.a == 0) return "transparent";
  const std::string digits = hexadecimal(colour.r << 16 | colour.g << 8 | colour.b, 6);
  return colour.a == 255 ? digits : digits + hexadecimal(colour.a, 2);
}

std::string formatClips(const std::vector<Clip>& clips) {
  std::string text;
  for (const Clip& clip : clips) {
    text += join({text.empty() ? "" : ",", clip.name, ":", decimal(clip.first), "-",
                  decimal(clip.first + clip.count - 1)});
    if (clip.fps > 0) text += "@" + formatNumber(clip.fps);
  }
  return text;
}

}  // namespace mdl
