#pragma once

#include <string>
#include <vector>

// Valve's KeyValues text, as materials have it. It has no escapes, and line ends mean nothing.
namespace mdl::source {

// A key with a string or with a block of further keys.
struct KeyValue {
  std::string key;  // in lower case
  std::string value{};
  std::vector<KeyValue> block{};
  bool isBlock = false;

  // The first in its block that has this key, or null.
  const KeyValue* find(std::string_view name) const;
  // That one's string, or "".
  std::string_view text(std::string_view name) const;
};

// The text's first block, with its key. People leave out quotes and braces, so whatever comes
// before a mistake is kept. What is for another platform than Windows is left out.
KeyValue parseKeyValues(std::string_view text);

}  // namespace mdl::source
