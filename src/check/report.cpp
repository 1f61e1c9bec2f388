#include "check/report.h"

#include "base/json_writer.h"
#include "check/engines.h"

namespace mdl {

std::string checkJson(const Model& model, std::string_view namedEngines) {
  JsonWriter json;
  json.beginObject().key("engines").beginArray();
  const std::vector<Verdict> verdicts = checkEngines(model);
  for (const Verdict& verdict : verdicts) {
    json.beginObject().key("engine").string(verdict.engine).key("name").string(verdict.title);
    json.key("pass").boolean(verdict.passes()).key("rules").beginArray();
    for (const Rule& rule : verdict.rules) {
      json.beginObject().key("rule").string(rule.name).key("value").string(rule.value);
      json.key("limit").string(rule.limit).key("pass").boolean(rule.passes).endObject();
    }
    json.endArray().endObject();
  }
  json.endArray().key("notes").beginArray();
  for (const Diagnostic& note : caveats(model)) json.diagnostic(note);
  for (const Diagnostic& note : likelyMistakes(model, namedEngines)) json.diagnostic(note);
  const bool isJudged = hasRules(model);
  for (const Verdict& verdict : verdicts) {
    if (verdict.remark && isJudged) json.diagnostic(*verdict.remark);
  }
  return json.endArray().endObject().text();
}

}  // namespace mdl
