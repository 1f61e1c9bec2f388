#include "base/words.h"

#include <algorithm>

namespace mdl {
namespace {

bool isBlank(char letter) {
  return static_cast<unsigned char>(letter) <= ' ';
}

}  // namespace

bool Words::skipToWord(bool crossesLines) {
  while (!rest_.empty()) {
    size_t length = 1;
    if (rest_.starts_with("//")) {
      length = rest_.find('\n');
    } else if (rest_.starts_with("/*")) {
      length = std::min(rest_.find("*/", 2), rest_.size()) + 2;
    } else if (!isBlank(rest_[0])) {
      return true;
    }
    const std::string_view skipped = rest_.substr(0, length);
    const auto breaks = static_cast<size_t>(std::count(skipped.begin(), skipped.end(), '\n'));
    if (breaks > 0 && !crossesLines) return false;
    line_ += breaks;
    rest_.remove_prefix(skipped.size());
  }
  return false;
}

std::string_view Words::takeWord() {
  const std::string_view start = rest_;
  if (start[0] == '"') {
    // A quote that is never closed takes no more than its line.
    size_t end = 1;
    while (end < start.size() && start[end] != '"' && start[end] != '\n') ++end;
    rest_.remove_prefix(start.substr(end).starts_with('"') ? end + 1 : end);
    return start.substr(1, end - 1);
  }
  const auto isMark = [&](char letter) {
    return std::find(marks_.begin(), marks_.end(), letter) != marks_.end();
  };
  size_t end = 1;
  while (!isMark(start[0]) && end < start.size() && !isBlank(start[end]) && !isMark(start[end]) &&
         start[end] != '"' && !(start[end] == '/' && start.substr(end).starts_with("//")))
    ++end;
  rest_.remove_prefix(end);
  return start.substr(0, end);
}

std::optional<std::string_view> Words::next() {
  return skipToWord(true) ? std::optional(takeWord()) : std::nullopt;
}

std::optional<std::string_view> Words::nextOnLine() {
  return skipToWord(false) ? std::optional(takeWord()) : std::nullopt;
}

std::string_view Words::nextInBlock() {
  const std::optional<std::string_view> word = peek();
  return word && word != "{" && word != "}" ? *next() : "";
}

}  // namespace mdl
