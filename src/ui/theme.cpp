#include "ui/theme.h"

namespace mdl::theme {
namespace {

// ImGui sizes a font by its line height. For Inter, this is CSS's 14px.
constexpr float kFontHeight = 17;

}  // namespace

void applyStyle(bool roomy, bool isCramped) {
  ImGuiStyle& style = ImGui::GetStyle();
  style.WindowPadding = isCramped ? ImVec2(10, 6) : ImVec2(kPadding, 10);
  style.WindowBorderSize = 0;
  style.FramePadding = roomy ? ImVec2(14, 12.5F) : ImVec2(10, 6.5F);
  style.ItemSpacing = {kGap, kGap};
  style.ScrollbarSize = 10;
  style.HoverDelayNormal = 0.45F;
  const auto set = [&](ImGuiCol slot, ImU32 colour) {
    style.Colors[slot] = ImGui::ColorConvertU32ToFloat4(colour);
  };
  set(ImGuiCol_Text, kText);
  set(ImGuiCol_WindowBg, kPanel);
  set(ImGuiCol_PopupBg, kHovered);
  set(ImGuiCol_ScrollbarBg, kPanel);
  set(ImGuiCol_ScrollbarGrab, kHovered);
  set(ImGuiCol_ScrollbarGrabHovered, kQuietText);
  set(ImGuiCol_ScrollbarGrabActive, kAccent);
}

void loadFont(std::vector<std::vector<uint8_t>>& files, float pixelRatio) {
  static constexpr ImWchar kRanges[] = {0x20, 0x21B, 0x384, 0x4FF, 0x2013, 0x2026, 0};
  ImFontConfig config;
  config.FontDataOwnedByAtlas = false;
  config.RasterizerDensity = pixelRatio;
  config.OversampleH = 3;
  // Light text on a dark ground looks thin unless its edges are strengthened, as browsers do.
  config.RasterizerMultiply = pixelRatio < 1.5F ? 1.3F : 1.1F;
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  atlas.Clear();
  atlas.Flags |= ImFontAtlasFlags_NoMouseCursors;
  for (std::vector<uint8_t>& file : files) {
    atlas.AddFontFromMemoryTTF(file.data(), static_cast<int>(file.size()), kFontHeight, &config,
                               kRanges);
    config.MergeMode = true;
  }
}

}  // namespace mdl::theme
