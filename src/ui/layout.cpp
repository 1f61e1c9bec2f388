#include "ui/layout.h"

#include <imgui_internal.h>

#include <algorithm>
#include <cmath>

#include "ui/panels.h"
#include "ui/widgets.h"

namespace mdl::ui {
namespace {

constexpr float kSidebarWidth = 320;
constexpr float kNarrowest = 700;  // for a sidebar beside a useful stage
constexpr float kSheetShare = 0.36F;
constexpr float kDragThreshold = 8;

struct Panel {
  const char* title;
  void (*draw)(Viewer&);
};

constexpr Panel kPanels[] = {{"Clips", drawClipsPanel},
                             {"Skin", drawSkinPanel},
                             {"View", drawViewPanel},
                             {"Facts", drawFactsPanel}};
constexpr int kFactsPanel = 3;

void beginDock(const char* name, const ImVec2& position, const ImVec2& size, bool scrolls) {
  ImGui::SetNextWindowPos(position);
  ImGui::SetNextWindowSize(size);
  ImGui::Begin(
      name, nullptr,
      ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
          ImGuiWindowFlags_NoNav |
          (scrolls ? 0 : ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse));
}

// ImGui has no scrolling by finger. Once a press has become a drag, it no longer counts as a tap.
void scrollByTouch() {
  const ImGuiIO& io = ImGui::GetIO();
  const bool startedHere = ImGui::GetCurrentWindow()->InnerRect.Contains(io.MouseClickedPos[0]);
  if (io.MouseSource != ImGuiMouseSource_TouchScreen || !startedHere ||
      !ImGui::IsMouseDragging(0, kDragThreshold))
    return;
  ImGui::ClearActiveID();
  ImGui::SetScrollY(ImGui::GetScrollY() - io.MouseDelta.y);
}

void drawRule(const ImVec2& from, const ImVec2& size) {
  ImGui::GetForegroundDrawList()->AddRectFilled(from, from + size, theme::kLine);
}

// Returns whether it was clicked.
bool drawHeading(const char* title, std::string_view label, ImU32 colour, bool isFolded) {
  const bool clicked =
      hitArea(join({"panel:", title}), {ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight()});
  drawInItem(label, colour, 0);
  const ImVec2 centre(ImGui::GetItemRectMax().x - 5,
                      (ImGui::GetItemRectMin().y + ImGui::GetItemRectMax().y) / 2);
  const float tip = isFolded ? 2 : -2;
  const ImVec2 chevron[] = {centre + ImVec2(-4, -tip), centre + ImVec2(0, tip),
                            centre + ImVec2(4, -tip)};
  ImGui::GetWindowDrawList()->AddPolyline(
      chevron, 3, ImGui::IsItemHovered() ? theme::kText : theme::kQuietText, 0, 1.5F);
  return clicked;
}

void drawDivider() {
  ImGui::Dummy({ImGui::GetContentRegionAvail().x, 5});
  const ImVec2 end = ImGui::GetItemRectMax();
  ImGui::GetWindowDrawList()->AddRectFilled({ImGui::GetItemRectMin().x, end.y - 1}, end,
                                            theme::kLine);
}

}  // namespace

ImVec2 Layout::draw(Viewer& viewer, bool isTouch) {
  static_assert(std::size(kPanels) == kPanelCount);
  const ImVec2 page = ImGui::GetIO().DisplaySize;
  const bool hasSidebar = page.x >= kNarrowest || page.x > 1.6F * page.y;
  const ImGuiStyle& style = ImGui::GetStyle();
  theme::applyStyle(isTouch || !hasSidebar);
  const float row = ImGui::GetFontSize() + 2 * style.FramePadding.y;
  const float timelineHeight = 2 * row + 2 * style.WindowPadding.y;
  const float tabsHeight = hasSidebar ? 0 : row + style.WindowPadding.y + theme::kGap;
  const float sheetHeight = hasSidebar || openTab_ < 0 ? 0 : std::round(page.y * kSheetShare);
  const ImVec2 stage(page.x - (hasSidebar ? kSidebarWidth : 0),
                     std::max(page.y - timelineHeight - tabsHeight - sheetHeight, 1.0F));

  beginDock("timeline", {0, stage.y}, {stage.x, timelineHeight + tabsHeight}, false);
  drawTimeline(viewer);
  if (!hasSidebar) drawTabs(viewer);
  ImGui::End();

  if (hasSidebar) {
    beginDock("sidebar", {stage.x, 0}, {kSidebarWidth, page.y}, true);
    scrollByTouch();
    drawSidebar(viewer);
    ImGui::End();
    drawRule({stage.x, 0}, {1, page.y});
  } else if (sheetHeight > 0 && openTab_ >= 0) {
    // A window for each tab, so that each keeps its own scroll position.
    beginDock(kPanels[openTab_].title, {0, page.y - sheetHeight}, {page.x, sheetHeight}, true);
    scrollByTouch();
    if (openTab_ == kFactsPanel) drawWarnings(viewer);
    kPanels[openTab_].draw(viewer);
    ImGui::End();
    drawRule({0, page.y - sheetHeight}, {page.x, 1});
  }
  return stage;
}

void Layout::drawSidebar(Viewer& viewer) {
  if (const size_t warnings = viewer.warnings().size()) {
    if (drawHeading("Warnings", counted(warnings, "warning"), theme::kAccent, !showsWarnings_))
      showsWarnings_ = !showsWarnings_;
    if (showsWarnings_) drawWarnings(viewer);
    drawDivider();
  }
  for (size_t i = 0; i < kPanelCount; ++i) {
    if (i > 0) drawDivider();
    const char* title = kPanels[i].title;
    if (drawHeading(title, title, theme::kText, isFolded_[i])) isFolded_[i] = !isFolded_[i];
    if (!isFolded_[i]) kPanels[i].draw(viewer);
  }
}

void Layout::drawTabs(Viewer& viewer) {
  ImGui::Spacing();
  const float width = (ImGui::GetContentRegionAvail().x + theme::kGap) / kPanelCount - theme::kGap;
  for (int i = 0; i < std::ssize(kPanels); ++i) {
    if (i > 0) ImGui::SameLine();
    if (button(join({"panel:", kPanels[i].title}), kPanels[i].title, i == openTab_, width))
      openTab_ = i == openTab_ ? -1 : i;
    if (i == kFactsPanel && !viewer.warnings().empty()) {
      ImGui::GetWindowDrawList()->AddCircleFilled(
          {ImGui::GetItemRectMax().x - 9, ImGui::GetItemRectMin().y + 9}, 3, theme::kAccent);
    }
  }
}

}  // namespace mdl::ui
