#include <imgui_internal.h>

#include <algorithm>
#include <cmath>

#include "inspect/picking.h"
#include "ui/panels.h"
#include "ui/widgets.h"

namespace mdl::ui {
namespace {

constexpr float kMostZoom = 64;
constexpr float kTapSlop = 6;
// More lines than this are a solid sheet, and slow to draw.
constexpr size_t kMostTriangles = 20'000;

// Where the skin lies on screen.
struct Placement {
  ImVec2 origin;
  ImVec2 size;

  ImVec2 toScreen(const glm::vec2& uv) const { return origin + ImVec2(uv.x, uv.y) * size; }
  glm::vec2 toSkin(const ImVec2& point) const {
    return {(point.x - origin.x) / size.x, (point.y - origin.y) / size.y};
  }
};

// Keeps the skin from being panned out of the box, and centres it along a side that fits.
Placement place(SkinView& view, const glm::vec2& skinSize, const ImRect& box) {
  const glm::vec2 room(box.GetWidth(), box.GetHeight());
  view.zoom = std::clamp(view.zoom, 1.0F, kMostZoom);
  const glm::vec2 size = skinSize * std::min(room.x / skinSize.x, room.y / skinSize.y) * view.zoom;
  const glm::vec2 margin = glm::min(room / size, 1.0F) / 2.0F;
  view.centre = glm::clamp(view.centre, margin, 1.0F - margin);
  return {box.GetCenter() - ImVec2(size.x * view.centre.x, size.y * view.centre.y),
          {size.x, size.y}};
}

void drawTriangles(const Inspector& inspector, const Placement& skin) {
  const Model& model = inspector.model();
  const std::vector<uint8_t>& marks = model.construction.triangleMarks;
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  const MaterialUse use = inspector.use();
  size_t drawn = 0;
  // Without its textures, a model's coordinates may be of no known size.
  if (model.look.hasSkinFamilies && model.materials.empty()) return;
  forEachTriangleId(model, [&](const TriangleId& id) {
    const bool isSelected = id == inspector.selected;
    if (!isOnSkin(use, id)) return;
    if (!isSelected && (!inspector.skin.showsEdges || ++drawn > kMostTriangles)) return;
    const auto [a, b, c] = placeOnSkin(use, id);
    const ImVec2 at[] = {skin.toScreen(a), skin.toScreen(b), skin.toScreen(c)};
    const uint8_t mark = id.triangle < marks.size() ? marks[id.triangle] : 0;
    if (isSelected)
      canvas.AddTriangleFilled(at[0], at[1], at[2], theme::faded(theme::kSelection, 130));
    const ImU32 colour = (mark & kOnSeam)       ? theme::kSeam
                         : (mark & kOnBackHalf) ? theme::kBackHalf
                                                : theme::kText;
    // Separate lines, since the joins of a thin triangle's outline grow long spikes.
    for (int k = 0; k < 3; ++k)
      canvas.AddLine(at[k], at[(k + 1) % 3],
                     isSelected ? theme::kSelection : theme::faded(colour, 110),
                     isSelected ? 2 : 1);
  });
}

void takeInput(Inspector& inspector, const Placement& skin) {
  const ImGuiIO& io = ImGui::GetIO();
  SkinView& view = inspector.skin;
  const glm::vec2 uv = skin.toSkin(io.MousePos);
  const bool wasDragged = io.MouseDragMaxDistanceSqr[0] > kTapSlop * kTapSlop;
  if (ImGui::IsItemHovered()) {
    ImGui::SetItemKeyOwner(ImGuiKey_MouseWheelY);
    view.pointer = uv;
    // The texel under the pointer stays there.
    const float zoom = std::clamp(view.zoom * std::exp(io.MouseWheel * 0.25F), 1.0F, kMostZoom);
    view.centre = uv + (view.centre - uv) * view.zoom / zoom;
    view.zoom = zoom;
  }
  if (ImGui::IsItemActive() && view.zoom > 1) keepDrag();
  if (ImGui::IsItemActive() && wasDragged)
    view.centre -= glm::vec2(io.MouseDelta.x / skin.size.x, io.MouseDelta.y / skin.size.y);
  if (ImGui::IsItemDeactivated() && !wasDragged) {
    inspector.selected = pickOnSkin(inspector.use(), uv, inspector.selected);
  }
}

}  // namespace

void drawSkinCanvas(Inspector& inspector, const ImVec2& size) {
  const Surface surface = inspector.surface();
  const Image* image = surface.frame ? &surface.frame->image : nullptr;
  const glm::vec2 skinSize = image ? glm::vec2(image->width, image->height) : glm::vec2(1);
  hitArea({Role::Image, "skin-canvas", "The skin, under its triangles"}, size);
  const ImRect box(ImGui::GetItemRectMin(), ImGui::GetItemRectMax());
  takeInput(inspector, place(inspector.skin, skinSize, box));
  const Placement skin = place(inspector.skin, skinSize, box);

  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(box.Min, box.Max, theme::kWell, 3);
  canvas.PushClipRect(box.Min, box.Max, true);
  canvas.AddRectFilled(skin.origin, skin.origin + skin.size,
                       theme::kHovered);  // shows through holes
  if (image) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): ImGui carries a texture's name as a pointer.
    canvas.AddImage(reinterpret_cast<ImTextureID>(inspector.skinTexture(surface)), skin.origin,
                    skin.origin + skin.size);
  }
  drawTriangles(inspector, skin);
  canvas.PopClipRect();
}

}  // namespace mdl::ui
