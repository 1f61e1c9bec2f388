#pragma once

#include <string>
#include <vector>

namespace mdl {

// The names to try on a web server for an image that a model names, as Kit::guesses() has them.
std::vector<std::string> guessImage(std::string_view stored);

}  // namespace mdl
