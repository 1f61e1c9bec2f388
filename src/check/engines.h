#pragma once

#include <string>
#include <vector>

#include "model/model.h"

// Will a model load in the game? The viewer itself is lenient, and these engines are not.
namespace mdl {

struct Rule {
  const char* name;   // "Vertices"
  std::string value;  // "1,200"
  std::string limit;  // "at most 1,024"
  bool passes;
};

struct Verdict {
  const char* engine;  // for programs: "glquake"
  const char* title;   // for people: "GLQuake"
  std::vector<Rule> rules;

  bool passes() const;
};

// One verdict for each engine. An engine that does not read the format has just that one rule.
std::vector<Verdict> checkEngines(const Model& model);

}  // namespace mdl
