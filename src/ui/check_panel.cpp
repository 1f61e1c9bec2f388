#include "ui/panels.h"
#include "ui/widgets.h"

namespace mdl::ui {
namespace {

void drawRule(const Rule& rule) {
  constexpr float kLimitColumn = 112;
  const ImU32 colour = rule.passes ? theme::kQuietText : theme::kBad;
  const std::string words = join({rule.name, ": ", rule.value, " (", rule.limit, ")"});
  const float width = ImGui::GetContentRegionAvail().x;
  const float limitWidth = std::max(textWidth(rule.limit) + theme::kGap * 2, kLimitColumn);
  if (textWidth(rule.name) + theme::kGap + textWidth(rule.value) + limitWidth > width)
    return paragraph(words, colour);
  textArea(words, {width, ImGui::GetFontSize() - 2});
  drawInItem(rule.name, colour, 0);
  drawInBox(rule.value, rule.passes ? theme::kText : theme::kBad, 1, ImGui::GetItemRectMin(),
            ImGui::GetItemRectMax() - ImVec2(limitWidth, 0));
  drawInItem(rule.limit, colour, 1);
}

// The figures matter once something fails.
void drawVerdict(const Verdict& verdict) {
  const bool passes = verdict.passes();
  const char* outcome = passes ? "Loads" : "Fails";
  const std::string id = join({"verdict:", verdict.engine});
  const bool isOpen =
      fold(verdict.title, !passes, outcome, passes ? theme::kGood : theme::kBad, id);
  record(id, outcome);
  if (!isOpen) return;
  for (const Rule& rule : std::span(verdict.rules).subspan(1)) drawRule(rule);
  if (verdict.remark) paragraph(verdict.remark->message, theme::kQuietText);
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
  for (const Verdict& verdict : findings.verdicts) {
    if (verdict.readsFormat()) drawVerdict(verdict);
  }
  copyButton();
}

}  // namespace mdl::ui
