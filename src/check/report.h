#pragma once

#include <string>

#include "check/engines.h"

namespace mdl {

// The engines' verdicts and the likely mistakes, as the JSON of docs/checking.md.
std::string checkJson(const Model& model, std::string_view namedEngines = "");

}  // namespace mdl
