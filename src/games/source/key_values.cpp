#include "games/source/key_values.h"

#include <algorithm>
#include <optional>

#include "base/text.h"

namespace mdl::source {
namespace {

constexpr size_t kDeepestBlock = 32;

struct Token {
  enum class Is : uint8_t { Text, Open, Close, Condition };

  Is is;
  std::string_view text{};
};

// The reader for id Software's scripts will not do: here "a//b" and "/*" are parts of a word.
class Tokens {
 public:
  explicit Tokens(std::string_view text) : rest_(text) {}

  std::optional<Token> next() {
    skipBlanks();
    if (rest_.empty()) return std::nullopt;
    if (rest_[0] == '{' || rest_[0] == '}')
      return Token{take(1) == "{" ? Token::Is::Open : Token::Is::Close};
    if (rest_[0] == '"') {
      const size_t end = rest_.find('"', 1);
      if (end == std::string_view::npos) return std::nullopt;
      return Token{Token::Is::Text, take(end + 1).substr(1, end - 1)};
    }
    if (rest_.starts_with("[$") || rest_.starts_with("[!")) {
      const std::string_view condition = take(rest_.find_first_of("]\n"));
      take(1);
      return Token{Token::Is::Condition, condition.substr(1)};
    }
    return Token{Token::Is::Text, take(rest_.find_first_of(" \t\n\r\f\v\"{}"))};
  }

 private:
  std::string_view take(size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  void skipBlanks() {
    for (take(rest_.find_first_not_of(kBlanks)); rest_.starts_with("//");
         take(rest_.find_first_not_of(kBlanks)))
      take(rest_.find('\n'));
  }

  std::string_view rest_;
};

// Such as "$WIN32 && !$OSX || $X360".
bool holdsOnWindows(std::string_view condition) {
  const auto isTrue = [](std::string_view term) {
    return isOneOf(lowerCase(trim(term, "! \t")), "$win32 $windows") != trim(term).starts_with('!');
  };
  const auto areAllTrue = [&](std::string_view terms) {
    const std::vector<std::string_view> all = split(terms, "&");
    return std::all_of(all.begin(), all.end(), isTrue);
  };
  const std::vector<std::string_view> choices = split(condition, "|");
  return std::any_of(choices.begin(), choices.end(), areAllTrue);
}

class TreeBuilder {
 public:
  // Says whether there is more to read.
  bool take(const Token& token) {
    const bool followsValue = std::exchange(followsValue_, false);
    switch (token.is) {
      case Token::Is::Open:
        open_.push_back({{.key = std::exchange(key_, std::nullopt).value_or(""), .isBlock = true},
                         std::exchange(holds_, true)});
        return open_.size() <= kDeepestBlock;
      case Token::Is::Close:
        return close();
      case Token::Is::Condition:
        if (key_) holds_ = holdsOnWindows(token.text);
        if (followsValue && !holdsOnWindows(token.text)) open_.back().entry.block.pop_back();
        return true;
      case Token::Is::Text:
        takeText(token.text);
    }
    return true;
  }

  KeyValue finish() {
    while (open_.size() > 1) close();
    return open_.empty() ? KeyValue() : std::move(open_[0].entry);
  }

 private:
  struct Open {
    KeyValue entry;
    bool holds;
  };

  void takeText(std::string_view text) {
    if (!key_ || open_.empty()) {
      key_ = lowerCase(text);
      return;
    }
    followsValue_ = std::exchange(holds_, true);
    if (followsValue_) open_.back().entry.block.push_back({*key_, std::string(text)});
    key_.reset();
  }

  bool close() {
    key_.reset();
    holds_ = true;
    if (open_.size() < 2) return false;
    Open closed = std::move(open_.back());
    open_.pop_back();
    if (closed.holds) open_.back().entry.block.push_back(std::move(closed.entry));
    return true;
  }

  std::vector<Open> open_;
  std::optional<std::string> key_;  // that waits for its value
  bool holds_ = true;               // the condition after that key
  bool followsValue_ = false;
};

}  // namespace

const KeyValue* KeyValue::find(std::string_view name) const {
  const auto found = std::find_if(block.begin(), block.end(),
                                  [&](const KeyValue& each) { return each.key == name; });
  return found == block.end() ? nullptr : &*found;
}

std::string_view KeyValue::text(std::string_view name) const {
  const KeyValue* found = find(name);
  return found ? found->value : std::string_view();
}

KeyValue parseKeyValues(std::string_view text) {
  Tokens tokens(text);
  TreeBuilder tree;
  std::optional<Token> token = tokens.next();
  while (token && tree.take(*token)) token = tokens.next();
  return tree.finish();
}

}  // namespace mdl::source
