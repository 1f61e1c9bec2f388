#pragma once

#include <optional>
#include <string_view>

namespace mdl {

// Reads text as id Software's scripts are written: words between blanks, strings in double quotes
// with no escapes, and both kinds of C comment. Lines end with "\n", as decodeTextFile() gives
// them.
class Words {
 public:
  // Each of `marks` is a word by itself, even with no blank beside it.
  explicit Words(std::string_view text, std::string_view marks = "") : rest_(text), marks_(marks) {}

  // Without its quotes, so it may be empty. None after the last.
  std::optional<std::string_view> next();
  // None at the end of the line too, where it stays.
  std::optional<std::string_view> nextOnLine();
  // Empty at the end, and at a brace, which stays where it is.
  std::string_view nextInBlock();
  std::optional<std::string_view> peek() const { return Words(*this).next(); }

  size_t line() const { return line_; }  // from 1
  size_t remaining() const { return rest_.size(); }

 private:
  // Stops at a word, at the end, or unless `crossesLines` at a line break. True for a word.
  bool skipToWord(bool crossesLines);
  std::string_view takeWord();

  std::string_view rest_;
  std::string_view marks_;
  size_t line_ = 1;
};

}  // namespace mdl
