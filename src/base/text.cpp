#include "base/text.h"

#include <algorithm>
#include <cmath>

namespace mdl {
namespace {

std::string digitsOf(uint64_t value, uint32_t base, int minimumDigits) {
  std::string digits;
  for (; value > 0 || minimumDigits > 0; value /= base, --minimumDigits) {
    digits += "0123456789abcdef"[value % base];
  }
  std::reverse(digits.begin(), digits.end());
  return digits;
}

double powerOfTen(int exponent) {
  double power = 1;
  while (exponent-- > 0) power *= 10;
  return power;
}

}  // namespace

[[gnu::noinline]] Phrase::Phrase(const char* text) : text_(text) {}
[[gnu::noinline]] Phrase::Phrase(std::string_view text) : text_(text) {}
[[gnu::noinline]] Phrase::Phrase(const std::string& text) : text_(text) {}
[[gnu::noinline]] Phrase::Phrase(int64_t number, bool isNumber)
    : number_(number), isNumber_(isNumber) {}

void Phrase::appendTo(std::string& out) const {
  if (!isNumber_) {
    out += text_;
    return;
  }
  const auto bits = static_cast<uint64_t>(number_);
  const std::string digits = digitsOf(number_ < 0 ? 0 - bits : bits, 10, 1);
  if (number_ < 0) out += '-';
  for (size_t i = 0; i < digits.size(); ++i) {
    if (i > 0 && (digits.size() - i) % 3 == 0) out += ',';
    out += digits[i];
  }
}

std::string join(std::initializer_list<Phrase> phrases) {
  std::string out;
  for (const Phrase& phrase : phrases) phrase.appendTo(out);
  return out;
}

std::string counted(uint64_t count, std::string_view noun) {
  return join({count, " ", noun, count == 1 ? "" : "s"});
}

std::string decimal(double value, int places) {
  constexpr double kLargest = 9e18;
  const double scaled = std::fabs(value) * powerOfTen(places);
  const auto units =
      static_cast<uint64_t>(std::isnan(scaled) ? 0 : std::min(scaled + 0.5, kLargest));
  std::string text = digitsOf(units, 10, places + 1);
  for (; places > 0 && text.back() == '0'; --places) text.pop_back();
  if (places > 0) text.insert(text.size() - places, ".");
  return value < 0 && units > 0 ? "-" + text : text;
}

std::string hexadecimal(uint32_t value, int minimumDigits) {
  return digitsOf(value, 16, minimumDigits);
}

std::optional<double> parseNumber(std::string_view text) {
  int exponent = 0;
  if (const size_t e = text.find_first_of("eE"); e != std::string_view::npos) {
    const std::optional<int> stated = parseWholeNumber(text.substr(e + 1));
    if (!stated || std::abs(*stated) > 300) return std::nullopt;
    exponent = *stated;
    text = text.substr(0, e);
  }
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);

  double value = 0;
  bool hasDigits = false;
  bool pastPoint = false;
  for (const char c : text) {
    if (c == '.' && !pastPoint) {
      pastPoint = true;
    } else if (isDigit(c)) {
      value = value * 10 + (c - '0');
      hasDigits = true;
      if (pastPoint) --exponent;
    } else {
      return std::nullopt;
    }
  }
  value = exponent < 0 ? value / powerOfTen(-exponent) : value * powerOfTen(exponent);
  if (!hasDigits || !std::isfinite(value)) return std::nullopt;
  return negative ? -value : value;
}

std::optional<int> parseWholeNumber(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  if (text.empty() || text.size() > 9) return std::nullopt;
  int value = 0;
  for (const char c : text) {
    if (!isDigit(c)) return std::nullopt;
    value = value * 10 + (c - '0');
  }
  return negative ? -value : value;
}

std::optional<uint32_t> parseHexadecimal(std::string_view text) {
  if (text.empty() || text.size() > 8) return std::nullopt;
  uint32_t value = 0;
  for (const char c : lowerCase(text)) {
    const size_t digit = std::string_view("0123456789abcdef").find(c);
    if (digit == std::string_view::npos) return std::nullopt;
    value = value * 16 + static_cast<uint32_t>(digit);
  }
  return value;
}

std::string lowerCase(std::string_view text) {
  std::string out(text);
  for (size_t i = 0; i < out.size(); ++i) {
    const auto byte = static_cast<uint8_t>(out[i]);
    const bool isAccented =
        i > 0 && out[i - 1] == '\xC3' && byte >= 0x80 && byte <= 0x9E && byte != 0x97;
    if ((byte >= 'A' && byte <= 'Z') || isAccented) out[i] = static_cast<char>(byte + 0x20);
  }
  return out;
}

bool equalsIgnoringCase(std::string_view a, std::string_view b) {
  return a == b || (a.size() == b.size() && lowerCase(a) == lowerCase(b));
}

std::string_view trim(std::string_view text, std::string_view characters) {
  const size_t first = text.find_first_not_of(characters);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(characters) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  for (size_t start = 0; start < text.size();) {
    const size_t end = std::min(text.find_first_of(separators, start), text.size());
    if (end > start) parts.push_back(text.substr(start, end - start));
    start = end + 1;
  }
  return parts;
}

void addOnce(std::vector<std::string>& list, std::string item) {
  if (std::find(list.begin(), list.end(), item) == list.end()) list.push_back(std::move(item));
}

bool isOneOf(std::string_view word, std::string_view list) {
  while (!list.empty()) {
    const size_t end = std::min(list.find(' '), list.size());
    if (list.substr(0, end) == word) return true;
    list.remove_prefix(std::min(end + 1, list.size()));
  }
  return false;
}

}  // namespace mdl
