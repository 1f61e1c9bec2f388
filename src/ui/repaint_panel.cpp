#include <utility>

#include "base/encoding.h"
#include "formats/games.h"
#include "ui/panels.h"
#include "ui/widgets.h"

namespace mdl::ui {
namespace {

void wishFor(Inspector& inspector, Edit edit) {
  inspector.wish = {[edit = std::move(edit)](Change& change) { change.addEdit(edit); }};
}

void amend(Inspector& inspector, const Edit& edit, const std::function<void(Edit&)>& how) {
  inspector.wish = {[skin = edit.shownAs, how](Change& change) { change.amendEdit(skin, how); }};
}

bool hasNote(const Edit& edit, std::string_view code) {
  return std::any_of(edit.notes.begin(), edit.notes.end(),
                     [&](const Diagnostic& note) { return note.code == code; });
}

void drawNotes(const Notes& notes) {
  for (const Diagnostic& note : notes) {
    paragraph(note.message, theme::kAccent);
    record(join({"note:", note.code}), note.message);
  }
}

// Each is offered only where it would make a difference.
void drawRepaintOptions(Inspector& inspector, const Edit& edit) {
  bool isFirst = true;
  const auto option = [&](bool applies, bool RepaintOptions::*field, const char* label,
                          const char* tip) {
    const bool isOn = edit.options.*field;
    if (!applies && !isOn) return;
    if (chip(join({"option:", label}), label, "", isOn, std::exchange(isFirst, false)))
      amend(inspector, edit, [=](Edit& each) { each.options.*field = !isOn; });
    tooltip(tip);
  };
  const Look& look = inspector.model().look;
  const bool isReduced = hasNote(edit, kColoursReduced);
  option(isReduced, &RepaintOptions::dithers, "Dither",
         "Mix the palette's colours in a fine pattern");
  option(isReduced && look.hasPlayerColours, &RepaintOptions::allowsFullbrights, "Use fullbrights",
         "Let any texel take the colours that glow in the dark");
  option(isReduced && look.hasPlayerColours, &RepaintOptions::allowsPlayerColours,
         "Use player colours",
         "Let any texel take the shirt and pants colours, which the game changes on a player");
  option(hasNote(edit, "lost-player-colours"), &RepaintOptions::confinesPlayerColours,
         "Keep shirt and pants", "Every texel that took a player's colour goes on taking it");
  option(hasNote(edit, "other-palette"), &RepaintOptions::keepsIndices, "Keep indices",
         "Use the image's indices as they are, for a mod with a palette of its own");
}

void drawSizeChoice(Inspector& inspector, const Edit& edit) {
  using Size = RepaintOptions::Size;
  const bool isResized = hasNote(edit, "resized");
  if (!isResized && !hasNote(edit, kResampled)) return;
  const int current = edit.options.size == Size::Safe ? 2 : isResized ? 1 : 0;
  const int chosen = choice("Size", {"Model's", "Image's", "Safe"}, current);
  tooltip("Safe is the image's size, but no more than every engine takes");
  constexpr Size kSizes[] = {Size::Model, Size::Picture, Size::Safe};
  if (chosen >= 0)
    amend(inspector, edit, [size = kSizes[chosen]](Edit& each) { each.options.size = size; });
}

void drawPictureEdit(Inspector& inspector, const Edit& edit, size_t images) {
  paragraph(
      join({printable(edit.file->name()), images > 1 ? join({" and ", images - 1, " more"}) : ""}));
  if (!inspector.model().look.hasSkinFamilies) {
    if (const int chosen = choice("Colours", {"Game's", "True"}, edit.isWorn ? 1 : 0); chosen >= 0)
      amend(inspector, edit, [=](Edit& each) { each.isWorn = chosen == 1; });
    if (edit.isWorn)
      return paragraph("A modern engine shows a replacement skin so. It is not saved in the model.",
                       theme::kQuietText);
    const int chosen = edit.slot && images == 1 ? choice("Becomes", {"That skin", "A new skin"},
                                                         edit.kind == Edit::Kind::AddSkin ? 1 : 0)
                                                : -1;
    if (chosen >= 0)
      amend(inspector, edit, [=](Edit& each) {
        each.kind = chosen == 1 ? Edit::Kind::AddSkin : Edit::Kind::Replace;
      });
  }
  drawSizeChoice(inspector, edit);
  drawRepaintOptions(inspector, edit);
  drawNotes(edit.notes);
}

void drawSkinActions(Inspector& inspector, int skin) {
  const auto action = [&](Edit::Kind kind, const char* label, const char* tip) {
    if (chip(join({"edit:", label}), label, "", kAction, kind == Edit::Kind::AddSkin))
      wishFor(inspector, {.kind = kind, .slot = SkinSlot{skin}});
    tooltip(tip);
  };
  action(Edit::Kind::AddSkin, "Add a skin", "Add a copy of this skin, to drop a repaint on");
  if (inspector.model().skins.size() > 1)
    action(Edit::Kind::RemoveSkin, "Remove skin", "The later skins move down by one");
  action(Edit::Kind::RemoveFullbrights, "Remove fullbrights",
         "Give each texel that glows the nearest ordinary colour");
}

void drawFlags(Inspector& inspector, Edit edit, uint32_t flags, NamedFlags known) {
  for (const NamedFlag& flag : known) {
    if (!flag.label || !chip(join({"flag:", flag.name()}), flag.label, "", (flags & flag.bit) != 0,
                             &flag == known.data()))
      continue;
    edit.flags = toggleOf(flag, flags, known);
    wishFor(inspector, edit);
  }
}

}  // namespace

void drawRepaintPanel(Inspector& inspector) {
  const Model& model = inspector.model();
  const bool hasTextures = model.look.hasSkinFamilies;
  if (hasTextures && model.materials.empty()) return;
  heading("Repaint");
  if (const Failure& failure = inspector.findings().whyUnsavable) {
    paragraph("Drop an image to see it on the model. " + failure->message, theme::kQuietText);
    return record("unsavable", failure->message);
  }
  const int slot = hasTextures ? static_cast<int>(inspector.texture) : inspector.viewer.skin();
  const Edits& edits = inspector.draft.edits;
  if (const std::vector<size_t> pictures = inspector.draft.picturesOn(slot); !pictures.empty()) {
    // The images of a group share their options, and their notes stand together.
    Edit all = edits[pictures[0]];
    for (const size_t each : std::span(pictures).subspan(1))
      all.notes.insert(all.notes.end(), edits[each].notes.begin(), edits[each].notes.end());
    drawPictureEdit(inspector, all, pictures.size());
  } else {
    paragraph(hasTextures
                  ? "Export the textures, paint on one, and drop it here under the same name."
                  : "Export this skin, paint on it, and drop it here.",
              theme::kQuietText);
  }
  const bool isInFile = !model.skins.empty() && model.coverOf(inspector.viewer.skin()).file.empty();
  if (!hasTextures && isInFile) drawSkinActions(inspector, slot);

  const Saving& saving = *checksOf(model).saving;
  if (hasTextures && fold("This texture's flags"))
    drawFlags(inspector, {.kind = Edit::Kind::TextureFlags, .slot = SkinSlot{slot}},
              model.materials[slot].flags, saving.textureFlags);
  if (!hasTextures && fold("The model's flags"))
    drawFlags(inspector, {.kind = Edit::Kind::Flags}, *model.details.flags, saving.flags);
  if (!edits.empty() && !edits.back().file) drawNotes(edits.back().notes);
  drawNotes(inspector.draft.notes);
  drawNotes(inspector.draft.worse);
}

}  // namespace mdl::ui
