#pragma once

#include <vector>

#include "formats/game.h"

// Will a model load in the game? The viewer itself is lenient, and engines are not.
namespace mdl {

struct Verdict {
  const char* engine;  // for programs: "glquake"
  const char* title;   // for people: "GLQuake"
  std::vector<Rule> rules;
  std::optional<Diagnostic> remark{};  // see Engine

  bool readsFormat() const { return rules[0].passes; }
  bool passes() const;
};

// One verdict for each engine of each game. The first rule is the format, and an engine that reads
// another has just that one. An engine that may read it, by rules that are not known here, has
// none.
std::vector<Verdict> checkEngines(const Model& model);

std::vector<std::string_view> engineCodes();

// Whether any of those engines is one for this model.
bool hasRules(const Model& model);

// What the verdicts leave out: the model's own engine, or a skin that is only on show.
std::vector<Diagnostic> caveats(const Model& model);

// What will load in the game but probably not look as its author meant. It may read every texel.
// `namedEngines` has the codes of those that the user has asked about, between spaces.
std::vector<Diagnostic> likelyMistakes(const Model& model, std::string_view namedEngines = "");

// The engines that load a model and will not load it once it is changed, each with its reason, and
// then the likely mistakes that the change has brought.
std::vector<Diagnostic> whatIsWorse(const Model& before, const Model& after);

inline constexpr const char* kWorseVerdict = "worse-verdict";

}  // namespace mdl
