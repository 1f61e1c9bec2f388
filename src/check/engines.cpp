#include "check/engines.h"

#include <algorithm>

#include "base/text.h"
#include "files/file_names.h"
#include "formats/games.h"

namespace mdl {
namespace {

Verdict judge(const Engine& engine, const Model& model) {
  const FileDetails& details = model.details;
  const bool reads =
      std::string_view(details.format) == engine.format && *details.variant == 0 && engine.rules;
  std::vector<Rule> rules = reads ? engine.rules(model) : std::vector<Rule>();
  rules.insert(rules.begin(), {"Format", join({details.title, details.variant}),
                               engine.rules ? engine.formatTitle : "others", reads});
  return {engine.code, engine.title, std::move(rules),
          reads && engine.remark ? engine.remark(model) : std::nullopt};
}

}  // namespace

bool Verdict::passes() const {
  return std::all_of(rules.begin(), rules.end(), [](const Rule& rule) { return rule.passes; });
}

std::vector<Verdict> checkEngines(const Model& model) {
  std::vector<Verdict> verdicts;
  for (const GameChecks* checks : allGameChecks()) {
    for (const Engine& engine : checks->engines) {
      Verdict verdict = judge(engine, model);
      const bool reads = verdict.readsFormat();
      const auto same = std::find_if(verdicts.begin(), verdicts.end(), [&](const Verdict& each) {
        return std::string_view(each.engine) == engine.code;
      });
      if (same != verdicts.end()) {
        if (reads) *same = std::move(verdict);
      } else if (std::string_view(model.details.format) == engine.format || !engine.readsMore) {
        verdicts.push_back(std::move(verdict));
      }
    }
  }
  return verdicts;
}

std::vector<std::string_view> engineCodes() {
  std::vector<std::string_view> codes;
  for (const GameChecks* checks : allGameChecks()) {
    for (const Engine& engine : checks->engines) {
      if (std::find(codes.begin(), codes.end(), engine.code) == codes.end())
        codes.emplace_back(engine.code);
    }
  }
  return codes;
}

bool hasRules(const Model& model) {
  // Another game's engines may read the format, and that says nothing of this game's.
  if (model.game != model.formatGame && checksOf(model).engines.empty()) return false;
  const std::vector<Verdict> verdicts = checkEngines(model);
  return std::any_of(verdicts.begin(), verdicts.end(),
                     [](const Verdict& verdict) { return verdict.readsFormat(); });
}

std::vector<Diagnostic> caveats(const Model& model) {
  std::vector<Diagnostic> notes;
  if (!hasRules(model)) {
    const FileDetails& details = model.details;
    const bool isOtherGames = model.game != model.formatGame && *details.variant == 0;
    notes.push_back(
        {"no-rules", join({isOtherGames ? "This is " : "Its format is ",
                           isOtherGames ? join({"a model for ", gameOf(model).title})
                                        : join({details.title, details.variant}),
                           ". There are no rules here for its engine, so it was not checked."})});
  }
  const auto repaint = std::find_if(model.materials.begin(), model.materials.end(),
                                    [](const Material& each) { return isPictureName(each.file); });
  if (repaint != model.materials.end() && gameOf(model).holdsItsImages) {
    notes.push_back(
        {"skin-not-in-file", join({repaint->file, " is on show, but it is not in ", nameOf(model),
                                   ". These verdicts are about the file, with its own skins."})});
  }
  return notes;
}

std::vector<Diagnostic> likelyMistakes(const Model& model, std::string_view namedEngines) {
  const auto find = checksOf(model).likelyMistakes;
  std::vector<Diagnostic> notes = find ? find(model) : std::vector<Diagnostic>();
  for (const Engine& engine : checksOf(model).engines) {
    if (!engine.noteIfNamed || !isOneOf(engine.code, namedEngines)) continue;
    const std::optional<Diagnostic> note = engine.noteIfNamed(model);
    const auto isIt = [&](const Diagnostic& each) { return each.message == note->message; };
    if (note && std::none_of(notes.begin(), notes.end(), isIt)) notes.push_back(*note);
  }
  return notes;
}

std::vector<Diagnostic> whatIsWorse(const Model& before, const Model& after) {
  std::vector<Diagnostic> notes;
  const std::vector<Verdict> earlier =
      hasRules(before) ? checkEngines(before) : std::vector<Verdict>();
  for (const Verdict& verdict : checkEngines(after)) {
    const auto passed = [&](const Verdict& each) {
      return std::string_view(each.engine) == verdict.engine && each.passes();
    };
    if (verdict.passes() || std::none_of(earlier.begin(), earlier.end(), passed)) continue;
    const Rule& rule = *std::find_if(verdict.rules.begin(), verdict.rules.end(),
                                     [](const Rule& each) { return !each.passes; });
    notes.push_back(
        {kWorseVerdict, join({verdict.title, " loads the original, but not the changed model. ",
                              rule.name, ": ", rule.value, " (it must be ", rule.limit, ")."})});
  }
  const std::vector<Diagnostic> known = likelyMistakes(before);
  for (Diagnostic& mistake : likelyMistakes(after)) {
    const auto isIt = [&](const Diagnostic& each) {
      return std::string_view(each.code) == mistake.code;
    };
    if (std::none_of(known.begin(), known.end(), isIt)) notes.push_back(std::move(mistake));
  }
  return notes;
}

}  // namespace mdl
