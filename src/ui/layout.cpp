#include "ui/layout.h"

#include <imgui_internal.h>

#include <algorithm>
#include <cmath>

#include "ui/panels.h"
#include "ui/widgets.h"

namespace mdl::ui {
namespace {

constexpr float kSidebarWidth = 330;
constexpr float kNarrowest = 700;  // for a sidebar beside a useful stage
constexpr float kShortest = 420;   // for the strip of clips
constexpr float kSheetShare = 0.4F;
constexpr float kSheetDragThreshold = 8;

constexpr size_t kFewestToSearch = 9;

void drawSkeletalTab(Inspector& inspector) {
  // A control may give the viewer another variant of the model, and this keeps the old one alive.
  const std::shared_ptr<const Document> document = inspector.viewer.document();
  if (document->model.look.isViewModel) {
    heading("In the hands");
    const bool isInHands = inspector.viewer.projection() == Projection::FirstPerson;
    if (toggle("First person", isInHands))
      inspector.viewer.project(isInHands ? Projection::Perspective : Projection::FirstPerson);
    drawWeaponView(inspector.viewer);
  }
  drawBodyPanel(inspector);
  const std::vector<Material>& materials = document->model.materials;
  const auto hasImage = [](const Material& material) { return !material.frames.empty(); };
  if (document->model.skins.size() > 1 ||
      std::any_of(materials.begin(), materials.end(), hasImage)) {
    heading("Skin");
    drawColoursPanel(inspector);
  }
  drawPosePanel(inspector);
  drawLodChoice(inspector);
  drawSkeletonPanel(inspector);
}

void drawModelTab(Inspector& inspector) {
  if (!inspector.model().sequences.empty()) return drawSkeletalTab(inspector);
  const bool isPlayer = !inspector.model().halves.empty();
  if (!isPlayer) heading("Clips");
  isPlayer ? drawPlayerClips(inspector.viewer) : drawClipsPanel(inspector);
  if (!inspector.model().meshes.empty()) {
    heading(inspector.model().look.skinHeadings[0]);
    drawColoursPanel(inspector);
  }
  drawSkeletonPanel(inspector);
  if (inspector.model().poseCount() < 2 || isPlayer) return;
  heading("A range of your own");
  drawRangesPanel(inspector);
}

struct Tab {
  const char* title;
  void (*draw)(Inspector&);
};

constexpr Tab kTabs[] = {{"Clips", drawSequenceList}, {"Model", drawModelTab},
                         {"Skin", drawSkinPanel},     {"View", drawViewPanel},
                         {"Facts", drawFactsPanel},   {"Check", drawCheckPanel}};
constexpr int kModelTab = 1;
constexpr int kSkinTab = 2;
constexpr int kFactsTab = 4;

// A skeleton's clips can be hundreds, so they have a tab of their own.
int firstTab(const Inspector& inspector) {
  return !inspector.model().sequences.empty() && inspector.viewer.clips().clips.size() > 1
             ? 0
             : kModelTab;
}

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
  if (io.MouseSource != ImGuiMouseSource_TouchScreen || !startedHere || frameState().isDragKept)
    return;
  if (!ImGui::IsMouseDragging(0, kSheetDragThreshold)) return;
  ImGui::ClearActiveID();
  ImGui::SetScrollY(ImGui::GetScrollY() - io.MouseDelta.y);
}

// The line that parts the panels from the stage, along one edge of the current window.
void drawRule(bool isUpright) {
  const ImVec2 from = ImGui::GetWindowPos();
  const ImVec2 to =
      from + (isUpright ? ImVec2(1, ImGui::GetWindowHeight()) : ImVec2(ImGui::GetWindowWidth(), 1));
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.PushClipRect(from, to);
  canvas.AddRectFilled(from, to, theme::kLine);
  canvas.PopClipRect();
}

}  // namespace

ImVec2 Layout::draw(Inspector& inspector, bool isTouch) {
  const ImVec2 page = ImGui::GetIO().DisplaySize;
  const bool hasSidebar = page.x >= kNarrowest || page.x > 1.6F * page.y;
  const ImGuiStyle& style = ImGui::GetStyle();
  searchBox_ = {};
  theme::applyStyle(isTouch || !hasSidebar);
  const float row = ImGui::GetFontSize() + 2 * style.FramePadding.y;
  const bool hasStrip = page.y >= kShortest && (hasSidebar || !isSheetOpen_) &&
                        inspector.model().poseCount() > 1 && inspector.model().sequences.empty() &&
                        inspector.model().halves.empty();
  const float timelineHeight =
      2 * row + 2 * style.WindowPadding.y + (hasStrip ? kClipStripHeight + theme::kGap : 0);
  const float tabsHeight = row + 2 * style.WindowPadding.y;
  const float sheetHeight = isSheetOpen_ ? std::round(page.y * kSheetShare) : 0;
  ImVec2 stage = hasSidebar ? page - ImVec2(kSidebarWidth, timelineHeight)
                            : page - ImVec2(0, timelineHeight + tabsHeight + sheetHeight);
  stage = ImMax(stage, {1, 1});

  beginDock("timeline", {0, stage.y}, {stage.x, timelineHeight}, false);
  if (hasStrip) drawClipStrip(inspector);
  drawTimeline(inspector.viewer);
  ImGui::End();

  const ImVec2 corner = hasSidebar ? ImVec2(stage.x, 0) : ImVec2(0, stage.y + timelineHeight);
  const bool isOpen = hasSidebar || isSheetOpen_;
  beginDock("tabs", corner, {page.x - corner.x, tabsHeight}, false);
  drawTabs(inspector, !hasSidebar);
  drawRule(hasSidebar);
  ImGui::End();
  if (isOpen)
    drawOpenTab(inspector, corner + ImVec2(0, tabsHeight), page - corner - ImVec2(0, tabsHeight));

  if (tab_ == kSkinTab && inspector.skin.isLarge && hasSidebar && kSidebarWidth < page.x / 2) {
    const float half = std::floor(stage.x / 2);
    beginDock("large skin", {half, 0}, {stage.x - half, stage.y}, false);
    drawSkinCanvas(inspector, ImMax(ImGui::GetContentRegionAvail(), {1, 1}));
    ImGui::End();
    stage.x = half;
  }
  return stage;
}

void Layout::revealSkin() {
  tab_ = kSkinTab;
}

void Layout::drawTabs(Inspector& inspector, bool canShut) {
  constexpr float kBetween = 3;
  const int first = firstTab(inspector);
  // Each gets its text's width, and an equal share of what is left.
  float spare = ImGui::GetContentRegionAvail().x + kBetween;
  for (int i = first; i < std::ssize(kTabs); ++i) spare -= textWidth(kTabs[i].title) + kBetween;
  spare /= static_cast<float>(std::ssize(kTabs) - first);
  for (int i = first; i < std::ssize(kTabs); ++i) {
    if (i > first) ImGui::SameLine(0, kBetween);
    const bool isOpen = i == std::max(tab_, first) && (isSheetOpen_ || !canShut);
    if (button(join({"tab:", kTabs[i].title}), kTabs[i].title, isOpen,
               textWidth(kTabs[i].title) + spare)) {
      isSheetOpen_ = canShut && !isOpen;
      tab_ = i;
    }
    if (const size_t warnings = i == kFactsTab ? inspector.viewer.warnings().size() : 0) {
      ImGui::GetWindowDrawList()->AddCircleFilled(
          {ImGui::GetItemRectMax().x - 6, ImGui::GetItemRectMin().y + 6}, 3.5F, theme::kAccent);
      tooltip(counted(warnings, "warning"));
    }
  }
}

// A window for each tab, so that each keeps its own scroll position.
void Layout::drawOpenTab(Inspector& inspector, ImVec2 position, ImVec2 size) {
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {theme::kPadding, 2});
  const int open = std::max(tab_, firstTab(inspector));
  if (open == 0 && inspector.viewer.clips().clips.size() >= kFewestToSearch) {
    const float height = ImGui::GetFrameHeight() + theme::kGap + 2;
    beginDock("search", position, {size.x, height}, false);
    ImGui::Dummy({ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight()});
    searchBox_ = {ImGui::GetItemRectMin(), ImGui::GetItemRectMax()};
    if (position.x > 0) drawRule(true);
    ImGui::End();
    position.y += height;
    size.y -= height;
  }
  beginDock(kTabs[open].title, position, size, true);
  kTabs[open].draw(inspector);
  ImGui::Dummy({1, theme::kGap});
  scrollByTouch();
  if (position.x > 0) drawRule(true);
  ImGui::End();
  ImGui::PopStyleVar();
}

}  // namespace mdl::ui
