#include "games/md5/md5_text.h"

#include "base/encoding.h"
#include "base/shorten.h"

namespace mdl::md5 {

void Text::fail(const Failure& failure) {
  if (!failure_) failure_ = failure;
}

std::string_view Text::next() {
  const std::optional<std::string_view> word = failure_ ? std::nullopt : words_.next();
  if (!word && !failure_) {
    fail(Diagnostic{errors::kTruncated, join({"ends too soon, in line ", words_.line(),
                                              ". It may be an incomplete download."})});
  }
  return word.value_or("");
}

void Text::complain(std::string_view wanted, std::string_view found) {
  constexpr size_t kMostQuoted = 30;
  if (failure_) return;
  // A download that stops in the middle of a word leaves half of it.
  if (!words_.peek()) next();
  fail(damaged({"line ", words_.line(), " has \"", printable(toUtf8(shortened(found, kMostQuoted))),
                "\" in place of ", wanted}));
}

bool Text::accept(std::string_view word) {
  const bool isNext = !failure_ && words_.peek() == word;
  if (isNext) words_.next();
  return isNext;
}

void Text::expect(std::string_view word) {
  if (const std::string_view found = next(); found != word)
    complain(join({"\"", word, "\""}), found);
}

std::string Text::string() {
  constexpr size_t kLongest = 260;
  return printable(toUtf8(shortened(next(), kLongest)));
}

float Text::number() {
  const std::string_view word = next();
  const std::optional<double> value = parseNumber(word);
  if (value && std::abs(*value) <= limits::kCoordinate) return static_cast<float>(*value);
  complain("a usable number", word);
  return 0;
}

int Text::whole() {
  const std::string_view word = next();
  const std::optional<int> value = parseWholeNumber(word);
  if (!value) complain("a whole number", word);
  return value.value_or(0);
}

uint32_t Text::index(size_t count, const char* what) {
  const int value = whole();
  if (value >= 0 && static_cast<size_t>(value) < count) return value;
  fail(damaged({"line ", words_.line(), " names ", what, " ", value, ", and there are ", count}));
  return 0;
}

glm::vec3 Text::triple() {
  expect("(");
  const glm::vec3 value{number(), number(), number()};
  expect(")");
  return value;
}

uint32_t Text::count(std::string_view word, const char* plural, int64_t most) {
  expect(word);
  const int value = whole();
  fail(checkCounts({{plural, value, 0, most}}));
  if (static_cast<size_t>(value) > words_.remaining() / 2) {
    while (!failure_) next();
  }
  return failure_ ? 0 : value;
}

}  // namespace mdl::md5
