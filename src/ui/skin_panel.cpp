#include <algorithm>

#include "base/path.h"
#include "document/facts.h"
#include "ui/panels.h"
#include "ui/widgets.h"
#include "view/surface.h"

namespace mdl::ui {
namespace {

void drawSkinList(Viewer& viewer) {
  const std::vector<Skin>& skins = viewer.document()->model.skins;
  for (int i = 0; i < std::ssize(skins); ++i) {
    const Skin& skin = skins[i];
    const std::string label =
        skin.name.empty() ? join({"Skin ", i})
                          : std::string(path::name(skin.file.empty() ? skin.name : skin.file));
    if (chip(join({"skin:", i}), label, skin.isMissing() ? "missing" : "", i == viewer.skin(),
             i == 0)) {
      viewer.setParameter("skin", decimal(i));
    }
  }
}

// Clicking the chosen swatch again goes back to the skin's own colour.
void drawSwatches(Viewer& viewer, std::string_view label, const std::optional<int>& chosen) {
  constexpr int kPerRow = kPlayerColours / 2;
  constexpr int kShownStep = 11;
  constexpr float kBetween = 4;
  const std::string parameter = lowerCase(label);
  const Palette& palette = viewer.document()->model.palette;
  rowLabel(label);
  ImGui::BeginGroup();
  const ImVec2 size((ImGui::GetContentRegionAvail().x + kBetween) / kPerRow - kBetween,
                    ImGui::GetFrameHeight() - 6);
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {kBetween, kBetween});
  for (int colour = 0; colour < kPlayerColours; ++colour) {
    if (colour % kPerRow != 0) ImGui::SameLine();
    if (hitArea(join({parameter, ":", colour}), size)) {
      chosen == colour ? viewer.resetParameter(parameter)
                       : viewer.setParameter(parameter, decimal(colour));
    }
    const Rgba shown = palette[playerColourIndex(colour, kShownStep)];
    const ImVec2 min = ImGui::GetItemRectMin();
    const ImVec2 max = ImGui::GetItemRectMax();
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddRectFilled(min, max, IM_COL32(shown.r, shown.g, shown.b, 255), 4);
    if (chosen == colour || ImGui::IsItemHovered()) {
      canvas.AddRect(min - ImVec2(1, 1), max + ImVec2(1, 1),
                     chosen == colour ? theme::kText : theme::kQuietText, 5, 0, 2);
    }
  }
  ImGui::PopStyleVar();
  ImGui::EndGroup();
  ImGui::Spacing();
}

// Looking through every texel is too slow to do in each frame.
bool takesPlayerColours(const std::shared_ptr<const Document>& document) {
  static std::weak_ptr<const Document> asked;
  static uint32_t revision = 0;
  static bool answer = false;
  if (asked.lock() != document || revision != document->revision) {
    asked = document;
    revision = document->revision;
    answer = hasPlayerColours(document->model);
  }
  return answer;
}

}  // namespace

void drawSkinPanel(Viewer& viewer) {
  const Model& model = viewer.document()->model;
  const ViewState& state = viewer.state();
  if (model.skins.empty()) {
    paragraph("No skin. Drop an image to give it one.", theme::kQuietText);
    return;
  }
  const auto showsChosenSkin = [](const Mesh& mesh) { return mesh.skin == Mesh::kChosenSkin; };
  if (std::none_of(model.meshes.begin(), model.meshes.end(), showsChosenSkin)) {
    for (const Skin& skin : model.skins) paragraph(describeSkin(skin), theme::kQuietText);
  } else {
    if (model.skins.size() > 1) drawSkinList(viewer);
    paragraph(describeSkin(model.skins[viewer.skin()]), theme::kQuietText);
  }
  ImGui::Spacing();

  if (takesPlayerColours(viewer.document())) {
    drawSwatches(viewer, "Shirt", state.shirt);
    drawSwatches(viewer, "Pants", state.pants);
  }
  const Surface surface = surfaceOf(viewer.scene(1), viewer.scene(1).models[0], model.meshes[0]);
  if (const int picked = choice("Filter", {"Nearest", "Smooth"}, surface.smooth ? 1 : 0);
      picked >= 0) {
    viewer.setParameter("filter", picked == 0 ? "nearest" : "linear");
  }
  if ((model.game == Game::GameStudio || state.overlay) &&
      toggle("Black is see-through", state.overlay)) {
    viewer.setParameter("overlay", state.overlay ? "off" : "on");
  }
}

}  // namespace mdl::ui
