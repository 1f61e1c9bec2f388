#pragma once

#include <optional>
#include <string_view>

#include "view/view_state.h"

// The kinds of value that view parameters take. Each parser gives nothing for text that is not of
// its kind or is out of range. Words may be in any case.
namespace mdl {

// A flag that is present with no value is on.
std::optional<bool> parseSwitch(std::string_view text);
std::optional<std::string> parseName(std::string_view text);
std::optional<std::string> parseWord(std::string_view text);  // in lower case
std::optional<int> parseIndex(std::string_view text);
std::optional<int> parsePlayerColour(std::string_view text);
std::optional<double> parsePosition(std::string_view text);
std::optional<int> parseByte(std::string_view text);
std::optional<Projection> parseProjection(std::string_view text);
std::optional<bool> parseLighting(std::string_view text);  // true for lit
std::optional<float> parseRate(std::string_view text);
std::optional<float> parseSpan(std::string_view text);
std::optional<float> parseFov(std::string_view text);
std::optional<float> parseFraction(std::string_view text);
// Up to two fractions, and up to four numbers, between commas.
std::optional<glm::vec2> parseAim(std::string_view text);
std::optional<glm::vec4> parseAmounts(std::string_view text);
std::optional<Filter> parseFilter(std::string_view text);

// "yaw,pitch,zoom", whose later parts are optional, or the name of a side.
std::optional<Orbit> parseOrbit(std::string_view text);
std::optional<glm::vec2> parseDirection(std::string_view text);
std::optional<uint32_t> parseGuides(std::string_view text);
std::optional<glm::vec3> parsePan(std::string_view text);

// "#rgb", "#rrggbb" or "#rrggbbaa" with or without the "#", "rgb(r, g, b)", or a basic CSS name.
std::optional<Rgba> parseColour(std::string_view text);

// "stand:0-6,run:23-30@12,dead:31".
std::optional<std::vector<Clip>> parseClips(std::string_view text);

// "move_x:1,smile:0.5".
std::optional<std::vector<InputSetting>> parseInputs(std::string_view text);

// Each writes what the parser of its kind reads.
std::string formatSwitch(bool isOn);
std::string formatNumber(double number);
std::string formatProjection(Projection projection);
std::string formatPair(const glm::vec2& numbers);
std::string formatAmounts(const glm::vec4& amounts);
std::string formatGuides(uint32_t guides);
std::string formatLighting(bool isLit);
std::string formatFilter(Filter filter);
std::string formatOrbit(const Orbit& orbit);
std::string formatTriple(const glm::vec3& numbers);
std::string formatColour(Rgba colour);
std::string formatInputs(const std::vector<InputSetting>& settings);
std::string formatClips(const std::vector<Clip>& clips);

}  // namespace mdl
