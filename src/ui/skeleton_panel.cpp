#include "formats/games.h"
#include "ui/panels.h"
#include "ui/widgets.h"

namespace mdl::ui {
namespace {

// A click picks it out on the model, and another lets it go.
void drawRow(Inspector& inspector, const Marked& which, const char* kind, std::string_view label,
             std::string_view note, ImU32 colour = theme::kText, float indent = 0) {
  const bool isMarked = inspector.marked == which;
  if (listRow(join({kind, ":", which.number}), label, note, isMarked, colour, indent))
    inspector.marked = isMarked ? Marked() : which;
}

void listBones(Inspector& inspector, std::span<const Bone> bones) {
  constexpr float kStep = 7;
  constexpr float kMostIndent = 98;
  for (int i = 0; i < std::ssize(bones); ++i) {
    float indent = 0;
    for (int above = bones[i].parent; above != kNoBone; above = bones[above].parent)
      indent += kStep;
    drawRow(inspector, {Guide::Bones, i}, "bone",
            bones[i].name.empty() ? "(no name)" : bones[i].name, decimal(i), theme::kText,
            std::min(indent, kMostIndent));
  }
}

void listHitboxes(Inspector& inspector, const Model& model) {
  for (int i = 0; i < std::ssize(model.hitboxes); ++i) {
    const Hitbox& hitbox = model.hitboxes[i];
    const Rgba c = hitGroupColour(hitbox.group);
    drawRow(inspector, {Guide::Hitboxes, i}, "hitbox",
            checksOf(inspector.model()).describeHitGroup(hitbox.group),
            model.bones()[hitbox.bone].name, IM_COL32(c.r, c.g, c.b, 255));
  }
}

void listAttachments(Inspector& inspector, const Model& model) {
  for (int i = 0; i < std::ssize(model.sockets); ++i)
    drawRow(inspector, {Guide::Attachments, i}, "attachment",
            model.sockets[i].name.empty() ? join({"Attachment ", i}) : model.sockets[i].name,
            model.bones()[model.sockets[i].bone].name);
}

// Says whether its list is open, which it is while the guide is drawn. A carrier's always is.
bool drawSwitch(Viewer& viewer, Guide guide, const char* label, size_t count) {
  if (count == 0) return false;
  if (viewer.document()->model.isCarrier) return true;
  const bool isOn = (viewer.state().guides & bitOf(guide)) != 0;
  if (toggle(label, isOn, join({count})))
    viewer.edit([&](ViewState& state) { state.guides ^= bitOf(guide); });
  return isOn;
}

void drawTags(Inspector& inspector, const Model& model) {
  if (model.sockets.empty()) return;
  heading("Tags");
  if (!drawSwitch(inspector.viewer, Guide::Attachments, "Show the tags", model.sockets.size()))
    return;
  for (int i = 0; i < std::ssize(model.sockets); ++i) {
    const Socket& tag = model.sockets[i];
    drawRow(inspector, {Guide::Attachments, i}, "tag", tag.name, model.limbs[tag.bone].file);
  }
}

}  // namespace

void drawSkeletonPanel(Inspector& inspector) {
  const Model& model = inspector.model();
  if (!model.limbs.empty()) return drawTags(inspector, model);
  if (model.bones().empty() || !hasGuide(model, Guide::Bones)) return;
  Viewer& viewer = inspector.viewer;
  const uint32_t own = bitOf(Guide::Attachments) | bitOf(Guide::Hitboxes) | bitOf(Guide::Bones);
  if (!fold("Skeleton", model.isCarrier || (viewer.state().guides & own) != 0)) return;
  if (drawSwitch(viewer, Guide::Attachments, "Attachments", model.sockets.size()))
    listAttachments(inspector, model);
  if (drawSwitch(viewer, Guide::Hitboxes, "Hitboxes", model.hitboxes.size()))
    listHitboxes(inspector, model);
  if (drawSwitch(viewer, Guide::Bones, "Bones", model.bones().size()))
    listBones(inspector, model.bones());
}

}  // namespace mdl::ui
