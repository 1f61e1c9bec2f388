

#include "base/path.h"
#include "document/facts.h"
#include "formats/game_rules.h"
#include "formats/games.h"
#include "ui/panels.h"
#include "ui/widgets.h"
#include "view/surface.h"

namespace mdl::ui {
namespace {

void drawSkinList(Viewer& viewer) {
  const Model& model = viewer.document()->model;
  for (int i = 0; i < std::ssize(model.skins); ++i) {
    const Material& skin = model.coverOf(i);
    const std::string label = !model.skins[i].name.empty() ? model.skins[i].name
                              : skin.name.empty()          ? join({"Skin ", i})
                                                  : std::string(path::name(labelOf(model, skin)));
    if (chip(join({"skin:", i}), label,
             skin.isMissing() && !model.skins[i].isDeferred ? "missing"
             : model.look.hasSkinFamilies                   ? decimal(i)
                                                            : "",
             i == viewer.skin(), i == 0)) {
      viewer.setParameter("skin", decimal(i));
    }
  }
}

}  // namespace

void drawGameChoice(Inspector& inspector) {
  Viewer& viewer = inspector.viewer;
  const Model& model = inspector.model();
  std::vector<const Game*> games;
  for (const Game* game : allGames()) {
    if (reads(*game, model)) games.push_back(game);
  }
  if (games.size() < 2 || !model.usesPalette()) return;
  caption("Colours as in");
  const Game* chosen = nullptr;
  for (const Game* game : games) {
    if (chip(join({"game:", game->code}), game->title, "", model.shownGame() == game->code,
             game == games[0]))
      chosen = game;
    tooltip("Whose palette and colour rules to use. The file does not say.");
  }
  if (chosen) viewer.setParameter("game", chosen->code);
}

void drawSkinChoice(Inspector& inspector) {
  const std::vector<Skin>& skins = inspector.model().skins;
  if (skins.size() > 1) drawSkinList(inspector.viewer);
  if (inspector.model().look.hasSkinFamilies) return;  // Its textures have a list of their own.
  paragraph(skins.empty() ? "No skin. Drop an image to give it one."
                          : describeSkin(inspector.model(),
                                         inspector.model().coverOf(inspector.viewer.skin())),
            theme::kQuietText);
}

void drawColoursPanel(Inspector& inspector) {
  Viewer& viewer = inspector.viewer;
  // A control may give the viewer another variant of the model, and this keeps the old one alive.
  const std::shared_ptr<const Document> document = viewer.document();
  const Model& model = document->model;
  const ViewState& state = viewer.state();
  if (!model.hasFixedMaterials()) {
    drawSkinChoice(inspector);
  } else {
    paragraph("Each part has its own skin. The Skin tab shows them.", theme::kQuietText);
  }
  const bool isInDoubt = model.guess.words || (model.guess.isDefault && model.paletteFile.empty());
  if (isInDoubt || !state.game.empty() || model.look.facing != Facing::None)
    drawGameChoice(inspector);
  ImGui::Spacing();
  const Findings& findings = inspector.findings();
  if (findings.hasVisibleFaults || !state.repair) {
    if (toggle("As the game draws it", !state.repair))
      viewer.setParameter("repair", state.repair ? "off" : "on");
    tooltip("With the faults that players will see, and that the viewer mends. Check lists them.");
  }
  if (model.skins.empty()) return;

  drawPlayerColours(inspector);
  if ((findings.hasAlpha || !state.alpha) && toggle("Use the skin's alpha", state.alpha))
    viewer.setParameter("alpha", state.alpha ? "off" : "on");
  const Scene scene = viewer.scene(1);
  const Surface surface = surfaceOf(scene, scene.parts[0], inspector.use().material);
  if (const int picked = choice("Filter", {"Nearest", "Smooth"}, surface.smooth ? 1 : 0);
      picked >= 0) {
    viewer.setParameter("filter", picked == 0 ? "nearest" : "linear");
  }
  if ((model.look.offersOverlay || state.overlay) &&
      toggle("Black is see-through", state.overlay)) {
    viewer.setParameter("overlay", state.overlay ? "off" : "on");
  }
}

}  // namespace mdl::ui
