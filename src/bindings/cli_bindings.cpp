#include <emscripten/bind.h>

#include "bindings/js_values.h"
#include "check/report.h"
#include "document/facts.h"
#include "view/view_parameters.h"
#include "view/viewer.h"

// What only the command line needs.
namespace mdl::js {
namespace {

// [label, text] pairs: the facts, then each skin.
val facts(const Viewer& viewer) {
  val rows = val::array();
  if (!viewer.document()) return rows;
  std::vector<Fact> all = listFacts(*viewer.document());
  for (Fact& fact : listHeader(viewer.document()->model)) all.push_back(std::move(fact));
  for (const Skin& skin : viewer.document()->model.skins)
    all.push_back({"Skin", describeSkin(skin)});
  all.push_back({"Clips from", describeClipSource(viewer.clips().source)});
  for (const Fact& fact : all) {
    val row = val::array();
    row.call<void>("push", std::string(fact.label), fact.value);
    rows.call<void>("push", row);
  }
  return rows;
}

std::string check(const Document& document) {
  return checkJson(document.model);
}

val engineCodes() {
  val codes = val::array();
  for (const Verdict& verdict : checkEngines(Model{}))
    codes.call<void>("push", std::string(verdict.engine));
  return codes;
}

std::string kindOf(const std::string& name) {
  constexpr const char* kNames[] = {"", "flag", "value"};
  return kNames[static_cast<size_t>(parameterKind(name))];
}

}  // namespace

EMSCRIPTEN_BINDINGS(cli) {
  emscripten::function("facts", &facts);
  emscripten::function("checkJson", &check);
  emscripten::function("engineCodes", &engineCodes);
  emscripten::function("parameterKind", &kindOf);
}

}  // namespace mdl::js
