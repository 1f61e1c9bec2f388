#include "ui/app.h"

#include <backends/imgui_impl_opengl3.h>
#include <imgui_internal.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "inspect/picking.h"
#include "ui/panels.h"
#include "ui/widgets.h"

namespace mdl::ui {
namespace {

// ImGui shows the effect of a click, and of a change in layout, one frame late.
constexpr int kFramesToSettle = 2;
constexpr float kPixelsPerWheelStep = 85;
constexpr float kClickSlop = 4;
constexpr std::pair<const char*, Guide> kGuideKeys[] = {{"n", Guide::Normals},
                                                        {"b", Guide::Bounds},
                                                        {"x", Guide::Axes},
                                                        {"g", Guide::Grid},
                                                        {"p", Guide::PlayerBox}};

}  // namespace

App::App(std::shared_ptr<Viewer> viewer, std::vector<uint8_t> font, bool prefersTouch)
    : viewer_(std::move(viewer)),
      controls_(*viewer_),
      inspector_(*viewer_),
      prefersTouch_(prefersTouch) {
  addFont(std::move(font));
  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
  createGraphics();
}

App::~App() {
  releaseGraphics();
  ImGui::DestroyContext();
}

void App::addFont(std::vector<uint8_t> font) {
  fonts_.push_back(std::move(font));
  fontRatio_ = 0;
}

void App::createGraphics() {
  if (renderer_) return;
  GLint largestSide = 0;
  glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largestSide);
  renderer_.emplace(largestSide);
  viewer_->setLargestTextureSide(renderer_->largestSide());
  inspector_.largestTextureSide = renderer_->largestSide();
  ImGui_ImplOpenGL3_Init("#version 300 es");
  fontRatio_ = 0;
}

void App::releaseGraphics() {
  if (!renderer_) return;
  renderer_.reset();
  guideRenderer_.reset();
  inspector_.releaseGraphics();
  ImGui_ImplOpenGL3_Shutdown();
}

void App::resize(int width, int height, float pixelRatio, float screenHeight) {
  height_ = height;
  screenHeight_ = screenHeight;
  pixelRatio_ = pixelRatio;
  ImGuiIO& io = ImGui::GetIO();
  // The backend rounds the framebuffer's size down, so the division must not come out short.
  io.DisplaySize =
      (ImVec2(static_cast<float>(width), static_cast<float>(height)) + ImVec2(0.01F, 0.01F)) /
      pixelRatio;
  io.DisplayFramebufferScale = {pixelRatio, pixelRatio};
  framesOwed_ = kFramesToSettle;
}

bool App::frame(double seconds) {
  if (!renderer_ || !viewer_->document()) return false;
  glActiveTexture(GL_TEXTURE0);
  if (std::exchange(fontRatio_, pixelRatio_) != pixelRatio_) {
    ImGui_ImplOpenGL3_DestroyDeviceObjects();
    theme::loadFont(fonts_, pixelRatio_);
  }
  viewer_->advance(seconds);

  const bool hadInput =
      gesture_.kind != Gesture::Kind::None || !ImGui::GetCurrentContext()->InputEventsQueue.empty();
  ImGui::GetIO().DeltaTime = std::max(static_cast<float>(seconds), 1e-3F);
  ImGui_ImplOpenGL3_NewFrame();
  ImGui::NewFrame();
  frameState() = {std::exchange(gesture_, {})};
  inspector_.followDocument();
  stage_ = layout_.draw(inspector_, prefersTouch_, screenHeight_);
  controls_.setStageSize({stage_.x, stage_.y});
  ImGui::Render();

  drawStage();
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
  forgetBindings();

  framesOwed_ = hadInput ? kFramesToSettle : std::max(framesOwed_ - 1, 0);
  return framesOwed_ > 0 || viewer_->isAnimating() || frameState().awaitsTooltip;
}

void App::drawStage() {
  const glm::ivec2 size(glm::round(glm::vec2(stage_.x, stage_.y) * pixelRatio_));
  const Moment now = viewer_->moment();
  for (size_t i = 0; i < viewer_->paneCount(); ++i) {
    const Pane pane = viewer_->pane(i, size, &now);
    renderer_->claimContext();
    if (i == 0) renderer_->clear(pane.scene.background());
    drawPane(pane, size.y);
  }
}

void App::drawPane(const Pane& pane, int height) {
  const Scene& scene = pane.scene;
  const bool hasShadow =
      !viewer_->state().background && (pane.isCompared || !viewer_->isInvisible());
  const Shadow shadow = hasShadow ? shadowUnder(scene, pane.framing) : Shadow();
  renderer_->draw(scene, {pane.left, height_ - height, pane.width, height},
                  hasShadow ? &shadow : nullptr);
  const std::optional<TriangleId> selected = pane.isCompared ? std::nullopt : inspector_.selected;
  if (guidesOf(scene) == 0 && !selected) return;
  if (!guideRenderer_) guideRenderer_.emplace();
  guideRenderer_->draw(
      buildGuides(scene, pane.framing, selected, pane.isCompared ? Marked() : inspector_.marked),
      scene.toClip, {pane.width, height}, pixelRatio_ < 1.5F ? 1 : 2);
}

void App::pick(const PointerEvent& at) {
  inspector_.followDocument();
  const Moment now = viewer_->moment();
  const size_t index = at.x < stage_.x / 2 ? 0 : viewer_->paneCount() - 1;
  const Pane pane = viewer_->pane(index, {stage_.x, stage_.y}, &now);
  const float across =
      (at.x - static_cast<float>(pane.left)) / static_cast<float>(std::max(pane.width, 1));
  inspector_.select(pane.isCompared
                        ? std::nullopt
                        : pickOnModel(pane.scene, {2 * across - 1, 1 - 2 * at.y / stage_.y}));
  if (inspector_.selected) layout_.revealSkin();
  framesOwed_ = kFramesToSettle;
}

void App::follow(const Workspace& workspace) {
  inspector_.draft = workspace.draft();
  framesOwed_ = kFramesToSettle;
}

void App::movePanelPointer(const PointerEvent& event) {
  ImGuiIO& io = ImGui::GetIO();
  io.AddMouseSourceEvent(event.isTouch ? ImGuiMouseSource_TouchScreen : ImGuiMouseSource_Mouse);
  io.AddMousePosEvent(event.x, event.y);
  pointerIsOnStage_ = isOnStage(event) && !panelPointer_;
}

void App::pointerDown(const PointerEvent& event) {
  if (!viewer_->document()) return;
  if (isOnStage(event)) {
    controls_.press(event.id, {event.x, event.y}, event.pans);
    // A second finger makes it a pinch.
    click_ = click_ || event.pans ? std::nullopt : std::optional(event);
  } else if (!panelPointer_ && !event.pans) {
    panelPointer_ = event.id;
    movePanelPointer(event);
    ImGui::GetIO().AddMouseButtonEvent(0, true);
  }
}

void App::pointerMove(const PointerEvent& event) {
  if (click_ && click_->id == event.id) {
    if (std::hypot(event.x - click_->x, event.y - click_->y) < kClickSlop) return;
    click_.reset();
  }
  if (controls_.move(event.id, {event.x, event.y})) return;
  if (panelPointer_ ? panelPointer_ == event.id : !event.isTouch) movePanelPointer(event);
}

void App::pointerUp(const PointerEvent& event) {
  if (const auto click = std::exchange(click_, std::nullopt); click && click->id == event.id)
    pick(*click);
  if (controls_.release(event.id) || panelPointer_ != event.id) return;
  panelPointer_.reset();
  ImGui::GetIO().AddMouseButtonEvent(0, false);
  if (event.isTouch) pointerLeave();  // A lifted finger hovers over nothing.
}

void App::pointerLeave() {
  if (!panelPointer_) ImGui::GetIO().AddMousePosEvent(-FLT_MAX, -FLT_MAX);
}

void App::wheel(const PointerEvent& at, float pixels) {
  if (!viewer_->document()) return;
  if (isOnStage(at)) {
    controls_.wheel(pixels);
  } else {
    movePanelPointer(at);
    ImGui::GetIO().AddMouseWheelEvent(0, -pixels / kPixelsPerWheelStep);
  }
}

void App::doubleClick(const PointerEvent& at) {
  if (!isOnStage(at)) return;
  controls_.resetCamera();
  inspector_.selected.reset();
}

bool App::key(const std::string& name, bool shift) {
  if (!viewer_->document()) return false;
  framesOwed_ = kFramesToSettle;
  if (name == "Escape") inspector_.selected.reset();
  for (const auto& entry : kGuideKeys) {
    if (!equalsIgnoringCase(name, entry.first)) continue;
    viewer_->edit([&](ViewState& state) { state.guides ^= bitOf(entry.second); });
    return true;
  }
  return controls_.key(name, shift);
}

void App::perform(Gesture gesture) {
  gesture_ = std::move(gesture);
}

std::string App::takeOutline() {
  const std::vector<Dock>& docks = frameState().docks;
  if (docks == outlined_) return "";
  return outlineJson(docks, std::exchange(outlined_, docks));
}

void App::searchClips(const std::string& text, bool playsFirst) {
  inspector_.clipSearch = lowerCase(text);
  inspector_.revealedClip.clear();
  framesOwed_ = kFramesToSettle;
  if (!playsFirst || !viewer_->document()) return;
  if (const Clip* clip = firstMatch(inspector_)) viewer_->playClip(std::string(clip->name));
}

const char* App::cursor() const {
  if (pointerIsOnStage_) return "grab";
  return ImGui::GetMouseCursor() == ImGuiMouseCursor_Hand ? "pointer" : "default";
}

}  // namespace mdl::ui
