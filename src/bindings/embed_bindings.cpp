#include <emscripten/bind.h>

#include "render/renderer.h"
#include "view/controls.h"

// What the <mdl-viewer> element needs: one renderer for the build, and input for each viewer.
namespace mdl::js {
namespace {

// Advances, draws in one part of the framebuffer, and says whether more frames will differ.
// One call, since crossing from JavaScript costs more than most of what it does.
bool frame(Renderer& renderer, Viewer& viewer, double seconds, int x, int y, int width, int height,
           bool isStill) {
  viewer.setLargestTextureSide(renderer.largestSide());
  if (!viewer.document()) return false;
  viewer.advance(seconds);
  const Moment now = viewer.moment();
  for (size_t i = 0; i < viewer.paneCount(); ++i) {
    const Pane pane = viewer.pane(i, {width, height}, isStill ? nullptr : &now);
    renderer.drawTile(pane.scene, {x + pane.left, y, pane.width, height});
  }
  return viewer.isAnimating();
}

// Keeps its viewer alive, whichever of the two JavaScript deletes first.
class Input {
 public:
  explicit Input(std::shared_ptr<Viewer> viewer)
      : viewer_(std::move(viewer)), controls_(*viewer_) {}

  void press(int id, float x, float y, bool pans, float stageWidth, float stageHeight) {
    controls_.setStageSize({stageWidth, stageHeight});
    if (viewer_->document()) controls_.press(id, {x, y}, pans);
  }
  bool move(int id, float x, float y) { return controls_.move(id, {x, y}); }
  void release(int id) { controls_.release(id); }
  void wheel(float pixels) { controls_.wheel(pixels); }
  void resetCamera() { controls_.resetCamera(); }
  bool key(const std::string& name, bool shift, float stageWidth, float stageHeight) {
    controls_.setStageSize({stageWidth, stageHeight});
    return viewer_->document() && controls_.key(name, shift);
  }

 private:
  std::shared_ptr<Viewer> viewer_;
  Controls controls_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(embed) {
  emscripten::function(
      "goWithoutGuides", +[](Viewer& viewer) { viewer.goWithoutGuides(); });
  emscripten::class_<Renderer>("Renderer")
      .constructor<uint32_t>()
      .function("claimContext", &Renderer::claimContext)
      .function("frame", &frame)
      .function("dropClosedDocuments", &Renderer::dropClosedDocuments);

  emscripten::class_<Input>("Input")
      .constructor<std::shared_ptr<Viewer>>()
      .function("press", &Input::press)
      .function("move", &Input::move)
      .function("release", &Input::release)
      .function("wheel", &Input::wheel)
      .function("resetCamera", &Input::resetCamera)
      .function("key", &Input::key);
}

}  // namespace mdl::js
