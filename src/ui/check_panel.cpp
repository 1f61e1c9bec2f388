#include "formats/games.h"
#include "ui/panels.h"
#include "ui/widgets.h"

namespace mdl::ui {
namespace {

void drawRule(const Rule& rule) {
  const ImU32 colour = rule.passes ? theme::kQuietText : theme::kBad;
  if (std::string_view(rule.name) == "Format") {
    if (!rule.passes)
      paragraph(join({"It reads ", rule.limit, ", and this is ", rule.value, "."}),
                theme::kQuietText);
    return;
  }
  constexpr size_t kLongestInColumn = 16;
  if (std::max(rule.value.size(), rule.limit.size()) > kLongestInColumn)
    return paragraph(
        join({rule.name, ": ", rule.value, rule.passes ? "." : ". It must be " + rule.limit + "."}),
        colour);
  ImGui::Dummy({ImGui::GetContentRegionAvail().x, ImGui::GetFontSize() - 2});
  drawInItem(rule.name, colour, 0);
  drawInBox(rule.value, rule.passes ? theme::kText : theme::kBad, 1, ImGui::GetItemRectMin(),
            ImGui::GetItemRectMax() - ImVec2(112, 0));
  drawInItem(rule.limit, colour, 1);
}

void drawVerdict(const Verdict& verdict, bool isOtherFormat) {
  heading(verdict.title);
  const char* outcome = verdict.passes() ? "Loads" : isOtherFormat ? "Other format" : "Fails";
  const ImU32 colour = verdict.passes() ? theme::kGood : theme::kBad;
  drawInItem(outcome, isOtherFormat ? theme::kQuietText : colour, 1);
  record(join({"verdict:", verdict.engine}), outcome);
  for (const Rule& rule : verdict.rules) drawRule(rule);
}

}  // namespace

void drawCheckPanel(Inspector& inspector) {
  const Findings& findings = inspector.findings();
  if (!inspector.draft.edits.empty())
    paragraph("These verdicts are about the file that Save gives.", theme::kQuietText);
  for (const Diagnostic& note : inspector.draft.worse) {
    if (note.code != std::string_view(kWorseVerdict)) continue;
    paragraph(note.message, theme::kBad);
    record(note.code, note.message);
  }
  for (const Diagnostic& caveat : findings.caveats) {
    paragraph(caveat.message);
    record(join({"caveat:", caveat.code}), caveat.message);
  }
  if (!findings.mistakes.empty()) heading("Likely mistakes");
  for (const Diagnostic& mistake : findings.mistakes) paragraph(mistake.message, theme::kAccent);
  for (const bool isOtherFormat : {false, true}) {
    if (isOtherFormat && !checksOf(inspector.model()).listsOtherEngines) break;
    for (const Verdict& verdict : findings.verdicts) {
      if (verdict.rules[0].passes != isOtherFormat) drawVerdict(verdict, isOtherFormat);
    }
  }
}

}  // namespace mdl::ui
