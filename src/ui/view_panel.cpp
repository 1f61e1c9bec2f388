#include <cmath>

#include "inspect/guides.h"
#include "ui/panels.h"
#include "ui/widgets.h"
#include "view/parameter_values.h"

namespace mdl::ui {
namespace {

struct GuideText {
  Guide guide;
  const char* label;
  const char* help;
};

constexpr GuideText kGuides[] = {
    {Guide::Normals, "Normals", "The directions that the light is worked out from (N)"},
    {Guide::BackFaces, "Back faces", "The sides that the game never draws, in red"},
    {Guide::Bounds, "Bounds", "The box around this pose (B)"},
    {Guide::Axes, "Origin", "X, forward, is red; Y, left, is green; Z, up, is blue (X)"},
    {Guide::Eye, "Eye", "The eye position in the header"},
    {Guide::Grid, "Grid", "The ground, in game units (G)"},
    {Guide::PlayerBox, "Player box", "The game's player, 32 units wide, for scale (P)"},
    {Guide::Strips, "Strips and fans", "The draw list: strips are blue, and fans are orange"},
    {Guide::Bones, "Bones", "The skeleton"},
    {Guide::Hitboxes, "Hitboxes", "Where shots hit, in a colour for each part of the body"},
    {Guide::Attachments, "Attachments", "Tags, and where muzzle flashes and beams start"},
};

void drawWeaponView(Viewer& viewer) {
  const ViewState& state = viewer.state();
  const bool isInHands = viewer.projection() == Projection::FirstPerson;
  const auto usual = static_cast<int>(viewer.document()->model.look.lens.fov);
  int fov = state.fov ? static_cast<int>(*state.fov) : usual;
  if (isInHands && slider("Field of view", fov, std::min(fov, 50), std::max(fov, 130), "°"))
    fov == usual ? viewer.resetParameter("fov") : viewer.setParameter("fov", decimal(fov));
  if (!isInHands && !state.mirror && !viewer.document()->model.look.isViewModel) return;
  if (toggle("Other hand", state.mirror))
    viewer.setParameter("mirror", state.mirror ? "off" : "on");
  tooltip("Mirrors the model, as Counter-Strike does for a right-handed player");
}

void drawCamera(Viewer& viewer) {
  static constexpr const char* kSides[] = {"Front", "Back", "Left", "Right", "Top", "Bottom"};
  const ViewState& state = viewer.state();
  const bool isOrbiting = viewer.projection() != Projection::FirstPerson;
  const bool isCentred = isOrbiting && state.pan == glm::vec3(0);
  const auto moveTo = [&](const std::optional<Orbit>& orbit) {
    viewer.edit([&](ViewState& edited) {
      edited.fit = orbit && (edited.fit || !edited.camera);
      edited.camera = orbit;
      edited.pan = glm::vec3(0);
    });
    if (state.projection != Projection::Ortho) viewer.project(Projection::Perspective);
  };
  if (chip("camera:Fit", "Fit", "", isCentred && !state.camera, true)) moveTo(std::nullopt);
  tooltip("Back to the first view (R)");
  for (const char* side : kSides) {
    if (chip(join({"camera:", side}), side, "", isCentred && state.camera == parseOrbit(side),
             false))
      moveTo(parseOrbit(side));
  }
  if (chip("camera:First person", "First person", "", !isOrbiting, false)) {
    viewer.project(isOrbiting ? Projection::FirstPerson : Projection::Perspective);
  }
  tooltip("As the player sees a v_ weapon in their hands (V)");
  const int picked = choice("Projection", {"Perspective", "Ortho"},
                            isOrbiting ? static_cast<int>(viewer.projection()) : -1);
  if (picked >= 0) viewer.project(static_cast<Projection>(picked));
  drawWeaponView(viewer);
  if (toggle("Spin", viewer.isSpinning()))
    viewer.setParameter("spin", viewer.isSpinning() ? "off" : "on");
}

void drawLight(Viewer& viewer) {
  const ViewState& state = viewer.state();
  if (const int picked =
          choice("Lighting", {viewer.document()->model.look.lightName, "Flat"}, state.lit ? 0 : 1);
      picked >= 0) {
    viewer.setParameter("lighting", picked == 0 ? "quake" : "flat");
  }
  if (!state.lit) return;
  int level = std::min(state.lightLevel, kFullLight);
  if (slider("Level", level, 0, kFullLight)) viewer.setParameter("level", decimal(level));
  tooltip("The light where the model stands. Modern engines cap it at 96.");
  int yaw = static_cast<int>(std::remainder(viewer.light().x, 360.0F));
  int pitch = static_cast<int>(viewer.light().y);
  const bool turned = slider("Direction", yaw, -180, 180, "°");
  if (slider("Height", pitch, -90, 90, "°") || turned)
    viewer.setParameter("light", join({decimal(yaw), ",", decimal(pitch)}));
  if (state.lightLevel == kFullLight && !state.light) return;
  if (button("reset-light", "Reset the light")) {
    viewer.resetParameter("level");
    viewer.resetParameter("light");
  }
}

void drawGuides(Inspector& inspector) {
  Viewer& viewer = inspector.viewer;
  const ViewState& state = viewer.state();
  if (chip("guide:Wireframe", "Wireframe", "", state.wireframe, true))
    viewer.setParameter("wireframe", state.wireframe ? "off" : "on");
  tooltip("The triangles' edges (W)");
  for (const GuideText& text : kGuides) {
    if (!hasGuide(inspector.model(), text.guide)) continue;
    if (chip(join({"guide:", text.label}), text.label, "", (state.guides & bitOf(text.guide)) != 0,
             false)) {
      viewer.edit([&](ViewState& edited) { edited.guides ^= bitOf(text.guide); });
    }
    tooltip(text.help);
  }
  if (state.guides & bitOf(Guide::Grid)) {
    paragraph(join({"Each square of the grid is ", decimal(gridStep(viewer.camera(1).framing), 6),
                    " units."}),
              theme::kQuietText);
  }
}

}  // namespace

void drawViewPanel(Inspector& inspector) {
  heading("Camera");
  drawCamera(inspector.viewer);
  heading("Show");
  drawGuides(inspector);
  const ViewState& state = inspector.viewer.state();
  const bool isRelit = !state.lit || state.lightLevel != kFullLight || state.light;
  if (inspector.model().look.lightName && fold("Light", isRelit)) drawLight(inspector.viewer);
  if (!fold("Compare")) return;
  if (button("compare-next", "Keep beside the next model"))
    inspector.wish = {[](Change& change) { change.compare(Change::Comparison::Pinned); }};
  tooltip("The next model that you open or pick stands beside this one, at the same scale");
}

}  // namespace mdl::ui
