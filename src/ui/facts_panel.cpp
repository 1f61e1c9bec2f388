#include "document/facts.h"
#include "ui/panels.h"
#include "ui/widgets.h"

namespace mdl::ui {

void drawWarnings(const Viewer& viewer) {
  for (const Diagnostic& warning : viewer.warnings()) {
    paragraph(warning.message, theme::kAccent);
    ImGui::Spacing();
  }
}

void drawFactsPanel(Viewer& viewer) {
  for (const Fact& fact : listFacts(*viewer.document())) {
    rowLabel(fact.label, false);
    paragraph(fact.value);
  }
}

}  // namespace mdl::ui
