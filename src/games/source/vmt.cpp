#include "games/source/vmt.h"

#include <algorithm>

#include "base/encoding.h"
#include "base/limits.h"
#include "base/text.h"

namespace mdl::source {
namespace {

constexpr int kDeepestCondition = 2;

// The "X" of a key "X?$key".
bool holdsForKey(std::string_view condition) {
  const bool isNegated = condition.starts_with('!');
  return isOneOf(condition.substr(isNegated ? 1 : 0), "ldr srgb gpu>=1 gpu>=2 gpu>=3") != isNegated;
}

}  // namespace

std::string pathIn(std::string_view value) {
  // The cut may fall inside a letter.
  return printable(toUtf8(value.substr(0, limits::kStoredPathBytes)));
}

float leadingNumber(std::string_view text) {
  constexpr double kLargest = 1e5;
  text = trim(text);
  const bool isNegative = text.starts_with('-');
  if (isNegative || text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  for (; !text.empty() && isDigit(text[0]); text.remove_prefix(1))
    value = std::min(10 * value + (text[0] - '0'), kLargest);
  if (text.starts_with('.')) {
    double place = 1;
    for (text.remove_prefix(1); !text.empty() && isDigit(text[0]); text.remove_prefix(1)) {
      place /= 10;
      value += place * (text[0] - '0');
    }
  }
  return static_cast<float>(isNegative ? -value : value);
}

Vmt::Vmt(std::span<const KeyValue> chain) {
  // Mods that bring their own copies of the shaders put "sdk_" before the names.
  const std::string& written = chain.back().key;
  shader = written.substr(written.starts_with("sdk_") ? 4 : 0);
  shader.resize(std::min(shader.find("_dx"), shader.size()));
  apply(chain.back(), 0);
  for (auto patch = chain.rbegin() + 1; patch != chain.rend(); ++patch) {
    for (const KeyValue& each : patch->block) {
      if (isOneOf(each.key, "insert replace")) apply(each, 0);
    }
  }
}

// Of two equal keys the first counts. A key with a condition overrides both, and a block all three.
// NOLINTNEXTLINE(misc-no-recursion): it goes no deeper than kDeepestCondition.
void Vmt::apply(const KeyValue& block, int depth) {
  for (auto each = block.block.rbegin(); each != block.block.rend(); ++each) {
    if (each->key.starts_with('$') && !each->isBlock) values_[each->key] = trim(each->value);
  }
  for (const KeyValue& each : block.block) {
    const size_t mark = each.key.find("?$");
    if (mark != std::string::npos && !each.isBlock &&
        holdsForKey(std::string_view(each.key).substr(0, mark)))
      values_[each.key.substr(mark + 1)] = trim(each.value);
  }
  if (const KeyValue* proxies = block.find("proxies")) proxies_ = *proxies;
  for (const KeyValue& each : block.block) {
    const bool holds =
        isOneOf(each.key, ">=dx90 >=dx90_20b >dx90 gpu>=1 gpu>=2") || each.key == shader + "_dx9";
    if (holds && depth < kDeepestCondition) apply(each, depth + 1);
  }
}

std::string_view Vmt::text(std::string_view key) const {
  const auto found = values_.find(key);
  return found == values_.end() ? std::string_view() : found->second;
}

float Vmt::number(std::string_view key, float otherwise) const {
  return has(key) ? leadingNumber(trim(text(key), "[ \t")) : otherwise;
}

glm::vec3 Vmt::vector(std::string_view key, glm::vec3 otherwise) const {
  const std::vector<std::string_view> parts = split(text(key), "[]{}, \t");
  const float scale = text(key).starts_with('{') ? 255 : 1;
  for (int k = 0; k < 3; ++k) {
    if (k < std::ssize(parts) || parts.size() == 1)
      otherwise[k] = leadingNumber(parts[parts.size() == 1 ? 0 : k]) / scale;
  }
  return otherwise;
}

const KeyValue* Vmt::proxy(std::string_view name, std::string_view variableKey,
                           std::string_view variable) const {
  for (const KeyValue& each : proxies_.block) {
    if (each.key == name && equalsIgnoringCase(trim(each.text(variableKey)), variable))
      return &each;
  }
  return nullptr;
}

}  // namespace mdl::source
