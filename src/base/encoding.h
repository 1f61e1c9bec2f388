#pragma once

#include <string>
#include <string_view>

namespace mdl {

// Valid UTF-8 passes unchanged. Anything else is read as Latin-1, in which every byte has a
// meaning.
std::string toUtf8(std::string_view bytes);

// A text file as UTF-8 with "\n" line ends. Reads UTF-8, UTF-16 and UTF-32, with or without a
// byte-order mark, and falls back to Latin-1.
std::string decodeTextFile(std::string_view bytes);

// UTF-8 text without its control characters, which could drive a terminal or hide part of a name.
std::string printable(std::string_view text);

}  // namespace mdl
