#include "editing/editor.h"

#include "base/encoding.h"
#include "formats/game_rules.h"
#include "formats/games.h"
#include "formats/load_model.h"

namespace mdl {
namespace {

// The viewer shows what it can of such a file, and a patch could land anywhere in it.
constexpr std::string_view kDamage =
    "truncated bad-table bad-skin-table bad-triangles unread-texture";

// A texture by its name, with or without an extension; or else "2", or "2_1" in a group.
Result<SkinSlot> slotNamed(const Model& model, std::string_view name) {
  const std::vector<Material>& textures = model.materials;
  for (const bool isExact : {true, false}) {
    const auto found = std::find_if(textures.begin(), textures.end(), [&](const Material& each) {
      return each.namesFile() &&
             (isExact ? each.name == name : skinStem(each.name) == skinStem(name));
    });
    if (found != textures.end()) return SkinSlot{static_cast<int>(found - textures.begin())};
  }
  const std::optional<SkinSlot> slot = slotAfter("skin", join({"skin_", name, ".png"}));
  if (slot && !slot->layer) return *slot;
  // The editor says which file is lacking.
  if (model.look.hasSkinFamilies && textures.empty()) return SkinSlot();
  if (!model.look.hasSkinFamilies)
    return badEdit({"has no skin \"", printable(name), "\". Its skins go by number, from 0."});
  std::string names;
  for (const Material& each : textures) names += join({names.empty() ? "" : ", ", each.name});
  return badEdit({"has no texture \"", printable(name), "\". It has ", names, "."});
}

// The open model may wear other images, and its file may have changed since it was built.
Result<std::unique_ptr<Editor>> editorFor(const Model& model, const ModelFiles& files) {
  Result<Model> stored = loadModel(model.path, files[0].bytes);
  if (!stored) return stored.error();
  stored->palette = model.palette;
  stored->paletteFile = model.paletteFile;
  if (reads(gameOf(model), *stored)) followGame(*stored, gameOf(model));
  if (Failure failure = whyUnsavable(*stored)) return *failure;
  Result<std::unique_ptr<Editor>> editor = checksOf(*stored).saving->open(*stored, files);
  if (!editor) return named(files[0].name, editor.error());
  return editor;
}

void numberSkins(Edits& edits, int skins) {
  for (Edit& edit : edits) {
    const bool isOfOneSkin = edit.slot && !edit.isWorn && edit.changesImages();
    edit.shownAs = isOfOneSkin ? edit.slot->skin : -1;
    if (edit.kind == Edit::Kind::AddSkin && !edit.isWorn) edit.shownAs = skins++;
    if (edit.kind != Edit::Kind::RemoveSkin) continue;
    const int removed = edit.shownAs;
    --skins;
    for (Edit& earlier : std::span(edits.data(), &edit + 1))
      earlier.shownAs =
          earlier.shownAs == removed ? -1 : earlier.shownAs - (earlier.shownAs > removed ? 1 : 0);
  }
}

}  // namespace

bool haveSameBytes(const ModelFiles& a, const ModelFiles& b) {
  const auto isSame = [](const ModelFile& x, const ModelFile& y) { return x.bytes == y.bytes; };
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), isSame);
}

Result<ModelFiles> applyEdits(const Model& model, const ModelFiles& stored, Edits& edits,
                              Notes& notes) {
  const Result<std::unique_ptr<Editor>> editor = editorFor(model, stored);
  if (!editor) return editor.error();
  const int skins = (*editor)->skinCount();
  // Flags come first, since they decide what a picture's clear texels become.
  for (const bool isImages : {false, true}) {
    for (Edit& edit : edits) {
      if (edit.changesImages() != isImages) continue;
      edit.notes.clear();
      const bool needsSlot = edit.kind != Edit::Kind::Flags && edit.kind != Edit::Kind::AddSkin &&
                             edit.kind != Edit::Kind::RemoveFullbrights;
      if (!edit.slot && needsSlot) {
        const Result<SkinSlot> slot = slotNamed(model, edit.name);
        if (!slot) return named(stored[0].name, slot.error());
        edit.slot = *slot;
      }
      if (Failure failure = edit.isWorn ? Failure() : (*editor)->apply(edit))
        return named(stored[0].name, *failure);
    }
  }
  Result<ModelFiles> written = (*editor)->write(notes);
  if (!written) return named(stored[0].name, written.error());
  numberSkins(edits, skins);
  return written;
}

Failure whyUnsavable(const Model& model) {
  const FileDetails& details = model.details;
  const Saving* saving = checksOf(model).saving;
  if (!saving || !isOneOf(details.format, saving->formats) || *details.variant != 0) {
    const bool isOtherGames = model.game != model.formatGame && *details.variant == 0;
    return named(path::name(model.path),
                 {errors::kUnsavable,
                  join({"cannot be saved, because ", isOtherGames ? "it is for " : "its format is ",
                        isOtherGames ? gameOf(model).title : details.title, details.variant,
                        ". Only the MDL files of Quake, Hexen II and Half-Life can be."})});
  }
  for (const Diagnostic& warning : model.warnings) {
    if (!isOneOf(warning.code, kDamage)) continue;
    return named(
        path::name(model.path),
        {errors::kUnsavable, join({"cannot be saved, because it is damaged. ", warning.message})});
  }
  return {};
}

std::string describeSize(glm::uvec2 size) {
  return join({decimal(size.x), " × ", decimal(size.y)});
}

}  // namespace mdl
