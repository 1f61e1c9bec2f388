#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Small text helpers. They stand in for iostream, printf and locale, each of which would add more
// to the download than all of these together.
namespace mdl {

// One part of a message: text, or a whole number written for people ("90,112").
class Phrase {
 public:
  // Not inline, since there are hundreds of uses and a call is the shortest code for each.
  Phrase(const char* text);
  Phrase(std::string_view text);
  Phrase(const std::string& text);
  template <typename T>
  requires std::is_integral_v<T> Phrase(T number) : Phrase(static_cast<int64_t>(number), true) {}

  void appendTo(std::string& out) const;

 private:
  Phrase(int64_t number, bool isNumber);

  std::string_view text_;
  int64_t number_ = 0;
  bool isNumber_ = false;
};

std::string join(std::initializer_list<Phrase> phrases);

// "1 pose", "2 poses".
std::string counted(uint64_t count, std::string_view noun);

// A number for programs: at most `places` decimals, no separators, no trailing zeros.
std::string decimal(double value, int places = 0);
std::string hexadecimal(uint32_t value, int minimumDigits = 1);

// A plain decimal such as "-1.5" or "2e-3" that fills the whole of `text`, and is finite.
std::optional<double> parseNumber(std::string_view text);
std::optional<int> parseWholeNumber(std::string_view text);
std::optional<uint32_t> parseHexadecimal(std::string_view text);

inline bool isDigit(char c) {
  return c >= '0' && c <= '9';
}

// Folds ASCII and Latin-1 letters.
std::string lowerCase(std::string_view text);
bool equalsIgnoringCase(std::string_view a, std::string_view b);
inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

inline constexpr std::string_view kBlanks = " \t\n\r\f\v";
std::string_view trim(std::string_view text, std::string_view characters = kBlanks);

// The non-empty runs of `text` between any of the `separators`.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

// Adds `item` at the end, unless the list has it.
void addOnce(std::vector<std::string>& list, std::string item);

// Whether `word` is in `list`, whose words are separated by spaces.
bool isOneOf(std::string_view word, std::string_view list);

}  // namespace mdl
