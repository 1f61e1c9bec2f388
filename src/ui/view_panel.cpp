#include "ui/panels.h"
#include "ui/widgets.h"
#include "view/parameter_values.h"

namespace mdl::ui {
namespace {

void drawCameraRow(Viewer& viewer) {
  static constexpr const char* kSides[] = {"front", "left", "top"};
  const ViewState& state = viewer.state();
  int selected = state.camera ? -1 : 0;
  for (int i = 0; i < std::ssize(kSides); ++i) {
    if (state.camera == parseOrbit(kSides[i])) selected = i + 1;
  }
  const int picked =
      choice("Camera", {"Fit", "Front", "Side", "Top"}, state.pan == glm::vec3(0) ? selected : -1);
  if (picked < 0) return;
  viewer.resetParameter("pan");
  picked == 0 ? viewer.resetParameter("camera") : viewer.setParameter("camera", kSides[picked - 1]);
}

}  // namespace

void drawViewPanel(Viewer& viewer) {
  const ViewState& state = viewer.state();
  drawCameraRow(viewer);
  if (const int picked = choice("Projection", {"Perspective", "Ortho"}, state.ortho ? 1 : 0);
      picked >= 0) {
    viewer.setParameter("projection", picked == 0 ? "perspective" : "ortho");
  }
  if (const int picked = choice("Lighting", {"Quake", "Flat"}, state.lit ? 0 : 1); picked >= 0) {
    viewer.setParameter("lighting", picked == 0 ? "quake" : "flat");
  }
  if (toggle("Spin", viewer.isSpinning()))
    viewer.setParameter("spin", viewer.isSpinning() ? "off" : "on");
  if (toggle("Wireframe", state.wireframe))
    viewer.setParameter("wireframe", state.wireframe ? "off" : "on");
}

}  // namespace mdl::ui
