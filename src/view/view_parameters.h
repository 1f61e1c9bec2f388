#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/result.h"
#include "view/view_state.h"

// The text form of a ViewState, as listed in docs/parameters.md. All of it is parsed here.
namespace mdl {

// Sets one parameter from its text. A bad value sets the default instead, and gives a warning.
Failure setParameter(ViewState& state, std::string_view name, std::string_view value);

void resetParameter(ViewState& state, std::string_view name);

// Resets those that only made sense for the model that was on show.
void resetModelParameters(ViewState& state);

enum class ParameterKind : uint8_t {
  Flag,    // a property of it is true or false
  Switch,  // "on" or "off", and left to the model if it is absent
  Number,
  NumberOrName,
  Choice,  // one of the words that it `takes`
  Text,
};

struct ParameterInfo {
  std::string_view name;
  ParameterKind kind;
  const char* takes;  // completes "clip takes …"
};

std::vector<ParameterInfo> describeParameters();

struct Parameter {
  std::string name;
  std::string value;
};

// The parameters that differ from their defaults. Setting them gives the same state again.
std::vector<Parameter> listParameters(const ViewState& state);

// Splits and percent-decodes "clip=run&camera=30,10,1". A leading "#" is skipped.
std::vector<Parameter> parseFragment(std::string_view fragment);

}  // namespace mdl
