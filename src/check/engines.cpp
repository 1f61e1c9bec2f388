#include "check/engines.h"

#include <algorithm>

#include "base/text.h"
#include "games/games.h"

namespace mdl {
namespace {

Verdict judge(const Engine& engine, const Model& model) {
  const FileDetails& details = model.details;
  const bool reads = std::string_view(details.format) == engine.format && *details.variant == 0;
  std::vector<Rule> rules = reads ? engine.rules(model) : std::vector<Rule>();
  rules.insert(rules.begin(),
               {"Format", join({details.title, details.variant}), engine.formatTitle, reads});
  return {engine.code, engine.title, std::move(rules)};
}

}  // namespace

bool Verdict::passes() const {
  return std::all_of(rules.begin(), rules.end(), [](const Rule& rule) { return rule.passes; });
}

std::vector<Verdict> checkEngines(const Model& model) {
  std::vector<Verdict> verdicts;
  for (const GameChecks* checks : allGameChecks()) {
    for (const Engine& engine : checks->engines) verdicts.push_back(judge(engine, model));
  }
  return verdicts;
}

bool hasRules(const Model& model) {
  const std::vector<Verdict> verdicts = checkEngines(model);
  return std::any_of(verdicts.begin(), verdicts.end(),
                     [](const Verdict& verdict) { return verdict.rules[0].passes; });
}

std::vector<Diagnostic> likelyMistakes(const Model& model) {
  const auto find = checksOf(model).likelyMistakes;
  std::vector<Diagnostic> notes = find ? find(model) : std::vector<Diagnostic>();
  if (!hasRules(model)) {
    notes.insert(
        notes.begin(),
        {"no-rules", join({"This is ", model.details.title, model.details.variant,
                           ". There are no rules here for its engine, so it was not checked."})});
  }
  return notes;
}

}  // namespace mdl
