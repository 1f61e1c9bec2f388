#include <algorithm>

#include "ui/panels.h"
#include "ui/widgets.h"
#include "view/hues.h"
#include "view/surface.h"

namespace mdl::ui {
namespace {

constexpr int kBands = 4;
constexpr int kLastHue = 255;

// A row of colours to choose among, and the shades that each gives a skin.
struct Swatches {
  const char* label;
  const char* parameter;
  int step;  // between the values of one swatch and the next
  Rgba (*shade)(const Model& model, int value, int band);
};

Rgba rampShade(const Model& model, int colour, int band) {
  return model.palette[playerColourIndex(colour, 15 - 3 * band)];
}

Rgba hueShade(const Model& /*model*/, int hue, int band) {
  return withHue({static_cast<uint8_t>(230 - 45 * band), 30, 30, 255}, hue);
}

// Clicking the chosen swatch again goes back to the skin's own colour.
void drawSwatches(Viewer& viewer, const Swatches& row, std::optional<int> chosen) {
  constexpr int kPerRow = kPlayerColours / 2;
  constexpr float kBetween = 4;
  rowLabel(row.label);
  ImGui::BeginGroup();
  const ImVec2 size((ImGui::GetContentRegionAvail().x + kBetween) / kPerRow - kBetween,
                    ImGui::GetFrameHeight() - 6);
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {kBetween, kBetween});
  for (int place = 0; place < kPlayerColours; ++place) {
    const int colour = place * row.step;
    if (place % kPerRow != 0) ImGui::SameLine();
    if (hitArea({.role = Role::Option,
                 .id = join({row.parameter, ":", colour}),
                 .name = join({"Colour ", colour}),
                 .isOn = chosen == colour,
                 .group = row.label},
                size)) {
      chosen == colour ? viewer.resetParameter(row.parameter)
                       : viewer.setParameter(row.parameter, decimal(colour));
    }
    tooltip(join({"Colour ", colour, chosen == colour ? ". Click again for the skin's own." : ""}));
    const ImVec2 min = ImGui::GetItemRectMin();
    const ImVec2 max = ImGui::GetItemRectMax();
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    // Bands from the colour's ramp, as the skin will get it.
    for (int band = 0; band < kBands; ++band) {
      const Rgba shade = row.shade(viewer.document()->model, colour, band);
      const ImVec2 top(min.x, min.y + size.y * static_cast<float>(band) / kBands);
      canvas.AddRectFilled(
          top, max, IM_COL32(shade.r, shade.g, shade.b, 255), 4,
          band == 0 ? ImDrawFlags_RoundCornersAll : ImDrawFlags_RoundCornersBottom);
    }
    if (chosen == colour || ImGui::IsItemHovered()) {
      canvas.AddRect(min - ImVec2(1, 1), max + ImVec2(1, 1),
                     chosen == colour ? theme::kText : theme::kQuietText, 5, 0, 2);
    }
  }
  ImGui::PopStyleVar();
  ImGui::EndGroup();
  ImGui::Spacing();
}

void drawHue(Viewer& viewer, const char* label, const char* parameter, std::optional<int> chosen,
             IndexRange Material::*range) {
  const std::vector<Material>& materials = viewer.document()->model.materials;
  if (std::all_of(materials.begin(), materials.end(),
                  [&](const Material& each) { return (each.*range).empty(); }))
    return;
  drawSwatches(viewer, {label, parameter, kLastHue / kPlayerColours, hueShade}, chosen);
  if (chosen && slider(join({label, " hue"}), *chosen, 0, kLastHue))
    viewer.setParameter(parameter, decimal(*chosen));
}

}  // namespace

void drawPlayerColours(Inspector& inspector) {
  Viewer& viewer = inspector.viewer;
  const ViewState& state = viewer.state();
  if (inspector.model().look.hasHues) {
    drawHue(viewer, "Top", "topcolor", state.topHue, &Material::top);
    drawHue(viewer, "Bottom", "bottomcolor", state.bottomHue, &Material::bottom);
    return;
  }
  if (!inspector.findings().hasPlayerColours) return;
  // Nearly every skin has some texels in those rows, and only a player's are ever recoloured.
  bool& isUnfolded = inspector.unfoldsPlayerColours;
  const bool isWanted = inspector.findings().isPlayer || state.shirt || state.pants;
  if (!isWanted && toggle("Player colours", isUnfolded)) isUnfolded = !isUnfolded;
  isUnfolded |= isWanted;
  if (!isUnfolded) return;
  drawSwatches(viewer, {"Shirt", "shirt", 1, rampShade}, state.shirt);
  drawSwatches(viewer, {"Pants", "pants", 1, rampShade}, state.pants);
}

}  // namespace mdl::ui
