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
constexpr float kLeastSheet = 150;  // with less, the timeline makes way for it
constexpr float kMostSidebarShare = 0.42F;
constexpr float kSheetDragThreshold = 8;

constexpr size_t kFewestToSearch = 9;

void drawSkeletalTab(Inspector& inspector) {
  // A control may give the viewer another variant of the model, and this keeps the old one alive.
  const std::shared_ptr<const Document> document = inspector.viewer.document();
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
  if (inspector.model().poseCount() > 1 && !isPlayer &&
      fold("A range of your own", !inspector.viewer.state().ranges.empty()))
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

// `id` is that of its element in web/app/index.html. Each title keeps its own scroll position.
void beginDock(const char* id, const char* title, const ImVec2& position, const ImVec2& size,
               bool scrolls = false) {
  ImGui::SetNextWindowPos(position);
  ImGui::SetNextWindowSize(size);
  ImGui::Begin(
      title, nullptr,
      ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
          ImGuiWindowFlags_NoNav |
          (scrolls ? 0 : ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse));
  startDock(id, title);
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

// The heights of what lies under the stage. Each is 0 if it is left out.
struct Rows {
  float timeline = 0;
  float strip = 0;
  float sheet = 0;
};

// `room` is all that the stage can spare. The strip of clips goes first, and then the timeline.
Rows shareOut(Rows wanted, float room) {
  if (wanted.timeline + wanted.strip + wanted.sheet > room) wanted.strip = 0;
  if (wanted.sheet == 0) return wanted;
  if (room - wanted.timeline < kLeastSheet) wanted.timeline = 0;
  wanted.sheet = std::max(std::min(wanted.sheet, std::floor(room - wanted.timeline)), 1.0F);
  return wanted;
}

}  // namespace

ImVec2 Layout::draw(Inspector& inspector, bool isTouch, float screenHeight) {
  const ImVec2 page = ImGui::GetIO().DisplaySize;
  const bool hasSidebar = page.x >= kNarrowest || page.x > 1.6F * screenHeight;
  const Model& model = inspector.model();
  searchBox_ = {};
  theme::applyStyle(isTouch || !hasSidebar, page.x < kNarrowest || page.y < kShortest);
  const float sidebar = std::min(kSidebarWidth, std::round(page.x * kMostSidebarShare));
  const float width = hasSidebar ? page.x - sidebar : page.x;
  const float tabsHeight = ImGui::GetFrameHeight() + 2 * ImGui::GetStyle().WindowPadding.y;
  const bool hasStrip = page.y >= kShortest && width >= kNarrowTimeline && model.poseCount() > 1 &&
                        model.sequences.empty() && model.halves.empty();
  // The stage keeps a third of the screen, whatever the page has put above the canvas.
  const float height = page.y - (hasSidebar ? 0 : tabsHeight);
  const Rows rows = shareOut({timelineHeight(width), hasStrip ? kClipStripHeight + theme::kGap : 0,
                              isSheetOpen_ && !hasSidebar ? std::round(page.y * kSheetShare) : 0},
                             height - std::ceil(screenHeight / 3));
  const float timeline = rows.timeline + rows.strip;
  ImVec2 stage = ImMax(ImVec2(width, height - timeline - rows.sheet), {1, 1});

  if (timeline > 0) {
    beginDock("timeline", "Timeline", {0, stage.y}, {stage.x, timeline});
    if (rows.strip > 0) drawClipStrip(inspector);
    drawTimeline(inspector.viewer);
    ImGui::End();
  }

  const ImVec2 corner = hasSidebar ? ImVec2(stage.x, 0) : ImVec2(0, stage.y + timeline);
  const bool isOpen = hasSidebar || isSheetOpen_;
  beginDock("tabs", "Inspector", corner, {page.x - corner.x, tabsHeight});
  drawTabs(inspector, !hasSidebar);
  drawRule(hasSidebar);
  ImGui::End();
  if (isOpen)
    drawOpenTab(inspector, corner + ImVec2(0, tabsHeight), page - corner - ImVec2(0, tabsHeight));

  if (tab_ == kSkinTab && inspector.skin.isLarge && hasSidebar) {
    const float half = std::floor(stage.x / 2);
    beginDock("large-skin", "Large skin", {half, 0}, {stage.x - half, stage.y});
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
    if (tabButton(kTabs[i].title, isOpen, textWidth(kTabs[i].title) + spare)) {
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

void Layout::drawOpenTab(Inspector& inspector, ImVec2 position, ImVec2 size) {
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {ImGui::GetStyle().WindowPadding.x, 2});
  const int open = std::max(tab_, firstTab(inspector));
  if (open == 0 && inspector.viewer.clips().clips.size() >= kFewestToSearch) {
    const float height = ImGui::GetFrameHeight() + theme::kGap + 2;
    beginDock("search-row", "Search", position, {size.x, height});
    ImGui::Dummy({ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight()});
    searchBox_ = {ImGui::GetItemRectMin(), ImGui::GetItemRectMax()};
    if (position.x > 0) drawRule(true);
    ImGui::End();
    position.y += height;
    size.y -= height;
  }
  beginDock("panel", kTabs[open].title, position, size, true);
  kTabs[open].draw(inspector);
  ImGui::Dummy({1, theme::kGap});
  scrollByTouch();
  if (position.x > 0) drawRule(true);
  ImGui::End();
  ImGui::PopStyleVar();
}

}  // namespace mdl::ui
