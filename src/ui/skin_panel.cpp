#include <algorithm>
#include <utility>

#include "document/facts.h"
#include "ui/panels.h"
#include "ui/widgets.h"

namespace mdl::ui {
namespace {

// In the order of TexelKind.
constexpr const char* kKindNames[] = {"",     "Fullbright", "Shirt",        "Pants",
                                      "Hole", "Top colour", "Bottom colour"};

struct Texel {
  glm::uvec2 at;
  const uint8_t* stored;
};

std::optional<Texel> pointedTexel(const Inspector& inspector, const Image& image) {
  const glm::vec2 uv = inspector.skin.pointer.value_or(glm::vec2(-1));
  if (!(uv.x >= 0 && uv.x < 1 && uv.y >= 0 && uv.y < 1)) return std::nullopt;
  const glm::uvec2 at = glm::min(glm::uvec2(uv * glm::vec2(image.width, image.height)),
                                 {image.width - 1, image.height - 1});
  return Texel{at, &image.pixels[(size_t{at.y} * image.width + at.x) * image.bytesPerPixel()]};
}

std::string describeTexel(const Surface& surface, const Texel& texel) {
  const uint8_t* value = texel.stored;
  const std::string place = join({decimal(texel.at.x), ", ", decimal(texel.at.y), ": "});
  if (!surface.frame->image.isIndexed())
    return join({place, "colour ", value[0], ", ", value[1], ", ", value[2], ", alpha ", value[3]});
  const std::string kind = lowerCase(kKindNames[static_cast<size_t>(kindOfIndex(surface, *value))]);
  return join({place, "index ", *value, kind.empty() ? "" : ", ", kind});
}

std::string describeSelection(const Inspector& inspector) {
  if (!inspector.selected) return "Click a triangle, here or on the model.";
  const std::vector<uint8_t>& marks = inspector.model().construction.triangleMarks;
  const uint32_t number = inspector.selected->triangle;
  const uint8_t mark = number < marks.size() ? marks[number] : 0;
  return join({"Triangle ", decimal(number), (mark & kOnBackHalf) ? ", back half" : "",
               (mark & kOnSeam) ? ", on the seam" : ""});
}

void drawTools(SkinView& view, bool canEnlarge) {
  if (iconButton("skin-zoom-out", Icon::ZoomOut)) view.zoom /= 2;
  tooltip("Zoom out");
  ImGui::SameLine();
  if (iconButton("skin-zoom-in", Icon::ZoomIn)) view.zoom *= 2;
  tooltip("Zoom in. The wheel zooms too, and dragging pans.");
  ImGui::SameLine();
  if (button("skin-edges", "Triangles", view.showsEdges)) view.showsEdges = !view.showsEdges;
  if (!canEnlarge) return;
  ImGui::SameLine();
  if (button("skin-large", "Large", view.isLarge)) view.isLarge = !view.isLarge;
  tooltip("Show the skin beside the model");
}

// A kind is offered only where an index could mean it. Most skins can have holes besides.
void drawHighlights(SkinView& view, const Surface& surface) {
  const PixelShading* shading = surface.material->shading.get();
  const bool mayHaveHoles =
      shading ? shading->has(pixel::kUsesAlpha) : !surface.frame->image.palette;
  uint32_t offered = mayHaveHoles ? 1U << static_cast<int>(TexelKind::Hole) : 0;
  for (int index = 0; index < kPaletteSize; ++index)
    offered |= 1U << static_cast<int>(kindOfIndex(surface, index));
  if (!(offered & (1U << static_cast<int>(view.highlight)))) view.highlight = TexelKind::None;
  if (offered <= 1 || !fold("Highlight", view.highlight != TexelKind::None)) return;
  bool isFirst = true;
  for (size_t i = 1; i < std::size(kKindNames); ++i) {
    if (!(offered & (1U << i))) continue;
    const auto kind = static_cast<TexelKind>(i);
    if (chip(join({"highlight:", kKindNames[i]}), kKindNames[i], "", view.highlight == kind,
             std::exchange(isFirst, false))) {
      view.highlight = view.highlight == kind ? TexelKind::None : kind;
    }
  }
}

void drawLegend() {
  for (const auto& [label, colour] : {std::pair("Front", theme::kText),
                                      {"Back half", theme::kBackHalf},
                                      {"On the seam", theme::kSeam}}) {
    if (colour != theme::kText) ImGui::SameLine(0, theme::kPadding);
    paragraph(label, colour);
  }
}

void drawPalette(const Surface& surface, int marked) {
  constexpr int kSide = 16;
  const Image& image = surface.frame->image;
  const Palette& palette = image.palette ? *image.palette : surface.model->palette;
  const ImVec2 cell(std::floor(ImGui::GetContentRegionAvail().x / kSide), 11);
  hitArea({Role::Image, "palette", "The palette's 256 colours"}, cell * kSide);
  const ImVec2 origin = ImGui::GetItemRectMin();
  if (ImGui::IsItemHovered()) {
    const ImVec2 at = (ImGui::GetIO().MousePos - origin) / cell;
    marked =
        std::clamp(static_cast<int>(at.y) * kSide + static_cast<int>(at.x), 0, kPaletteSize - 1);
    const Rgba c = palette[marked];
    tooltip(join({"Index ", marked, ": ", c.r, ", ", c.g, ", ", c.b, " ",
                  kKindNames[static_cast<size_t>(kindOfIndex(surface, marked))]}));
  }
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  const auto corner = [&](int index) {
    const int row = index / kSide;
    return origin + ImVec2(static_cast<float>(index % kSide), static_cast<float>(row)) * cell;
  };
  for (int i = 0; i < kPaletteSize; ++i)
    canvas.AddRectFilled(corner(i), corner(i) + cell,
                         IM_COL32(palette[i].r, palette[i].g, palette[i].b, 255));
  if (marked >= 0)
    canvas.AddRect(corner(marked) - ImVec2(1, 1), corner(marked) + cell + ImVec2(1, 1),
                   theme::kSelection, 0, 0, 2);
}

void drawTextureList(Inspector& inspector) {
  const Model& model = inspector.model();
  heading("Textures");
  if (model.materials.empty()) return paragraph("There are none here.", theme::kQuietText);
  const Material& shown = model.materials[inspector.texture];
  paragraph(describeSkin(model, shown) + (shown.reflects ? ". A reflection has no UVs." : ""),
            theme::kQuietText);
  record("texture", describeSkin(model, shown));
  for (uint32_t i = 0; i < model.materials.size(); ++i) {
    const Material& each = model.materials[i];
    if (listRow(join({"texture:", i}), path::name(each.name),
                each.isMissing() ? "missing" : describeDrawing(model, each),
                i == inspector.texture)) {
      inspector.texture = i;
      inspector.selected.reset();
    }
  }
}

}  // namespace

void drawSkinPanel(Inspector& inspector) {
  SkinView& view = inspector.skin;
  const Surface surface = inspector.surface();
  const Image* image = surface.frame ? &surface.frame->image : nullptr;
  const ImVec2 page = ImGui::GetIO().DisplaySize;
  const bool canEnlarge = ImGui::GetWindowWidth() < page.x / 2;
  const float width = ImGui::GetContentRegionAvail().x;
  if (!view.isLarge || !canEnlarge) {
    const float natural =
        image ? width * static_cast<float>(image->height) / static_cast<float>(image->width)
              : width;
    drawSkinCanvas(inspector, {width, std::min(std::clamp(natural, width * 0.6F, width),
                                               ImGui::GetWindowHeight() * 0.62F)});
  }
  drawTools(view, canEnlarge);

  const std::optional<Texel> texel = image ? pointedTexel(inspector, *image) : std::nullopt;
  if (image)
    readout("texel", texel ? describeTexel(surface, *texel) : "Point at the skin to read a texel.",
            texel.has_value());
  readout("triangle", describeSelection(inspector), inspector.selected.has_value());
  const std::vector<uint8_t>& marks = inspector.model().construction.triangleMarks;
  if (view.showsEdges &&
      std::any_of(marks.begin(), marks.end(), [](uint8_t mark) { return mark != 0; }))
    drawLegend();

  if (inspector.model().look.hasSkinFamilies) {
    drawTextureList(inspector);
  } else {
    heading(inspector.model().look.skinHeadings[1]);
    drawSkinChoice(inspector);
  }
  drawRepaintPanel(inspector);
  if (!image) return;
  drawHighlights(view, surface);
  if (!image->isIndexed() || !fold("Palette")) return;
  drawPalette(surface, texel ? *texel->stored : -1);
  drawGameChoice(inspector);
}

}  // namespace mdl::ui
