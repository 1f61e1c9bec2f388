#include "document/facts.h"
#include "ui/panels.h"
#include "ui/widgets.h"

namespace mdl::ui {
namespace {

void drawFacts(const std::vector<Fact>& facts) {
  constexpr float kFactWidth = 134;
  for (const Fact& fact : facts) {
    rowLabel(fact.label, false, kFactWidth);
    paragraph(fact.value);
  }
}

}  // namespace

void drawFactsPanel(Inspector& inspector) {
  const std::vector<Diagnostic> warnings = inspector.viewer.warnings();
  if (!warnings.empty()) heading("Warnings");
  for (const Diagnostic& warning : warnings) paragraph(warning.message, theme::kAccent);
  heading("Model");
  drawFacts(listFacts(*inspector.viewer.document(), inspector.viewer.inputs().body));
  if (fold("Header")) drawFacts(listHeader(inspector.model()));
  copyButton();
}

}  // namespace mdl::ui
