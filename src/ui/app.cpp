#include "ui/app.h"

#include <backends/imgui_impl_opengl3.h>
#include <imgui_internal.h>

#include <algorithm>
#include <cmath>

#include "ui/widgets.h"

namespace mdl::ui {
namespace {

// ImGui shows the effect of a click, and of a change in layout, one frame late.
constexpr int kFramesToSettle = 2;
constexpr float kPixelsPerWheelStep = 85;

}  // namespace

App::App(std::shared_ptr<Viewer> viewer, std::vector<uint8_t> font, bool prefersTouch)
    : viewer_(std::move(viewer)),
      controls_(*viewer_),
      font_(std::move(font)),
      prefersTouch_(prefersTouch) {
  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
  createGraphics();
}

App::~App() {
  releaseGraphics();
  ImGui::DestroyContext();
}

void App::createGraphics() {
  if (renderer_) return;
  renderer_.emplace();
  viewer_->setLargestTextureSide(renderer_->largestSide());
  ImGui_ImplOpenGL3_Init("#version 300 es");
  fontRatio_ = 0;
}

void App::releaseGraphics() {
  if (!renderer_) return;
  renderer_.reset();
  ImGui_ImplOpenGL3_Shutdown();
}

void App::resize(int width, int height, float pixelRatio) {
  height_ = height;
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
    theme::loadFont(font_, pixelRatio_);
  }
  viewer_->advance(seconds);

  const bool hadInput = !ImGui::GetCurrentContext()->InputEventsQueue.empty();
  ImGui::GetIO().DeltaTime = std::max(static_cast<float>(seconds), 1e-3F);
  ImGui_ImplOpenGL3_NewFrame();
  ImGui::NewFrame();
  placedControls().clear();
  stage_ = layout_.draw(*viewer_, prefersTouch_);
  controls_.setStageSize({stage_.x, stage_.y});
  ImGui::Render();

  const auto devicePixels = [&](float css) {
    return static_cast<int>(std::round(css * pixelRatio_));
  };
  const Viewport stage{0, height_ - devicePixels(stage_.y), devicePixels(stage_.x),
                       devicePixels(stage_.y)};
  renderer_->draw(*viewer_, stage, !viewer_->state().background);
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());

  framesOwed_ = hadInput ? kFramesToSettle : std::max(framesOwed_ - 1, 0);
  return framesOwed_ > 0 || viewer_->isAnimating();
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
  } else if (!panelPointer_ && !event.pans) {
    panelPointer_ = event.id;
    movePanelPointer(event);
    ImGui::GetIO().AddMouseButtonEvent(0, true);
  }
}

void App::pointerMove(const PointerEvent& event) {
  if (controls_.move(event.id, {event.x, event.y})) return;
  if (panelPointer_ ? panelPointer_ == event.id : !event.isTouch) movePanelPointer(event);
}

void App::pointerUp(const PointerEvent& event) {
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
  if (isOnStage(at)) controls_.resetCamera();
}

bool App::key(const std::string& name, bool shift) {
  return viewer_->document() && controls_.key(name, shift);
}

const char* App::cursor() const {
  if (pointerIsOnStage_) return "grab";
  return ImGui::GetMouseCursor() == ImGuiMouseCursor_Hand ? "pointer" : "default";
}

}  // namespace mdl::ui
