// Changing the model on the page: its edits, undoing them, comparing and saving.
#include <set>

#include "base/encoding.h"
#include "formats/games.h"
#include "library/workspace.h"

namespace mdl {
namespace {

constexpr size_t kMostRevisions = 100;

Choices imagesAmong(Choices choices) {
  std::erase_if(choices, [](const Choice& each) { return !each.isRepaint(); });
  return choices;
}

// The skin or texture that an image is named after, if it is.
std::optional<SkinSlot> slotNamedBy(const Model& model, const FileRef& file) {
  if (const std::optional<SkinSlot> slot = replacementSlot(model.path, file.path())) return slot;
  for (int i = 0; model.look.hasSkinFamilies && i < std::ssize(model.materials); ++i) {
    if (skinStem(model.materials[i].name) == skinStem(file.name())) return SkinSlot{i};
  }
  return std::nullopt;
}

// How many skins or textures the model's files have once the edits are in them.
int skinsWith(const Edits& edits, const Built& built) {
  const Model& model = (*built.document)->model;
  auto count = model.look.hasSkinFamilies ? std::ssize(model.materials)
                                          : std::ssize(built.parts[0].stored->skins);
  for (const Edit& edit : edits) {
    if (edit.kind == Edit::Kind::AddSkin && !edit.isWorn) ++count;
    if (edit.kind == Edit::Kind::RemoveSkin) --count;
  }
  return static_cast<int>(count);
}

// A newer picture for a skin takes the place of the last, and so is matched against the original.
// `slot` is empty for one that is to be a further skin, which its file's name then stands for.
void placePicture(Edits& edits, const FileRef& file, const std::optional<SkinSlot>& slot,
                  int skins) {
  const bool exists = slot && slot->skin < skins;
  const auto hasItsSlot = [&](const Edit& each) {
    const auto frame = each.kind == Edit::Kind::Replace ? each.slot->frame.value_or(0) : 0;
    return slot && each.kind != Edit::Kind::RemoveFullbrights && each.shownAs == slot->skin &&
           frame == slot->frame.value_or(0);
  };
  const auto hasItsName = [&](const Edit& each) {
    return !exists && each.kind == Edit::Kind::AddSkin && each.shownAs >= 0 && each.file &&
           each.file->name() == file.name();
  };
  auto earlier = std::find_if(edits.begin(), edits.end(), hasItsSlot);
  if (earlier == edits.end()) earlier = std::find_if(edits.begin(), edits.end(), hasItsName);
  if (earlier == edits.end()) {
    return edits.push_back({.kind = exists ? Edit::Kind::Replace : Edit::Kind::AddSkin,
                            .slot = exists ? slot : std::nullopt,
                            .file = file});
  }
  earlier->file = file;
  earlier->picture.reset();
  const int skin = earlier->shownAs;
  std::erase_if(edits, [&](const Edit& each) {
    return each.kind == Edit::Kind::RemoveFullbrights && each.shownAs == skin;
  });
}

std::string describeRepaint(const Edit& edit, const Model& model) {
  const std::string name = printable(edit.file->name());
  if (edit.isWorn) return join({name, " is on show in true colour, and will not be saved."});
  const std::string text =
      model.look.hasSkinFamilies
          ? join({name, " is now the texture ", model.materials[edit.shownAs].name})
          : join({name, " is now skin ", edit.shownAs});
  return join({text, ", as the game will show it.",
               edit.notes.empty() ? "" : " The Skin tab says what was lost."});
}

}  // namespace

const Draft& Workspace::draft() const {
  static const Draft kNone;
  const auto found = drafts.find(model);
  return found == drafts.end() ? kNone : found->second;
}

std::vector<FileRef> Workspace::dependencies() const {
  std::vector<FileRef> all = built->dependencies();
  for (const Edit& edit : draft().edits) {
    if (edit.file) all.push_back(*edit.file);
  }
  return all;
}

bool Workspace::canUndo() const {
  const auto found = histories.find(model);
  return found != histories.end() && !found->second.empty();
}

std::vector<std::string> Workspace::unsaved() const {
  std::vector<std::string> names;
  for (const auto& [id, each] : drafts) {
    if (each.isUnsaved()) names.push_back(printable(each.files[0].name));
  }
  return names;
}

Failure Workspace::whyNothingToSave() const {
  const Edits& edits = draft().edits;
  if (std::any_of(edits.begin(), edits.end(), [](const Edit& each) { return !each.isWorn; }))
    return {};
  if (Failure failure = whyUnsavable(document().model)) return failure;
  const bool wears = !edits.empty() || !imagesAmong(recipeFor(model).choices).empty();
  return Diagnostic{errors::kBadEdit,
                    join({document().name(), " has no changes to save.",
                          wears ? " The image that it wears is only on show." : ""})};
}

ModelFiles Workspace::save() {
  Draft& own = drafts[model];
  own.saved = own.files;
  own.saves.push_back({(*shown->document)->model.details.hash.text(), own.edits});
  if (own.saves.size() > kMostRevisions) own.saves.erase(own.saves.begin());
  ModelFiles changed;
  for (size_t i = 0; i < own.files.size(); ++i) {
    if (i == 0 || own.files[i].bytes != own.stored[i].bytes) changed.push_back(own.files[i]);
  }
  return changed;
}

void Change::remember(const Workspace& before) {
  std::vector<Revision>& history = after.histories[after.model];
  history.push_back({before.draft().edits, imagesAmong(before.recipeFor(before.model).choices)});
  if (history.size() > kMostRevisions) history.erase(history.begin());
}

void Change::repeatEdits() {
  after.drafts[after.model].game = game_;
  kind = Kind::Rebuilt;
  hasAdded = true;
  onEditsRefused_ = [this] { kind = Kind::None; };
}

void Change::addEdit(Edit edit) {
  remember(after);
  const Edit::Kind added = after.drafts[after.model].edits.emplace_back(std::move(edit)).kind;
  repeatEdits();
  onEditsShown_ = [=, this] {
    const Edit& last = after.draft().edits.back();
    if (added == Edit::Kind::AddSkin) skin = last.shownAs;
    if (added == Edit::Kind::RemoveSkin) skin = std::max(last.slot->skin - 1, 0);
  };
}

void Change::amendEdit(int shownAs, const std::function<void(Edit&)>& amend) {
  const std::vector<size_t> numbers = after.draft().picturesOn(shownAs);
  if (numbers.empty()) return;
  remember(after);
  for (const size_t each : numbers) amend(after.drafts[after.model].edits[each]);
  repeatEdits();
  onEditsShown_ = [this, number = numbers[0]] {
    const Edits& now = after.draft().edits;
    if (number < now.size() && !after.document().model.look.hasSkinFamilies)
      skin = now[number].shownAs;
  };
}

void Change::undo() {
  if (!after.canUndo()) return;
  std::vector<Revision>& history = after.histories[after.model];
  Choices choices = after.recipeFor(after.model).unpainted().choices;
  choices.insert(choices.end(), history.back().images.begin(), history.back().images.end());
  after.drafts[after.model].edits = history.back().edits;
  history.pop_back();
  after.choices[after.model] = choices;
  rebuild({});
}

void Change::compare(Comparison comparison) {
  const std::shared_ptr<const Document>& compared = (*after.shown->document)->compared;
  // A link can say `compare=original` for itself, and can leave that out.
  hasAdded =
      comparison == Comparison::Pinned || (compared && !(*after.shown->document)->comparesOriginal);
  Choices choices = after.recipeFor(after.model).choices;
  std::erase_if(choices, [&](const Choice& each) {
    hasAdded |= each.isComparison() && each.isShared;
    return each.isComparison();
  });
  const FileRef own{after.files, after.model};
  if (comparison == Comparison::Original) choices.push_back({Choice::Kind::Original, own});
  after.choices[after.model] = choices;
  after.pinned.reset();
  hasCompared = true;
  if (comparison == Comparison::Pinned) {
    after.pinned = {.kind = Choice::Kind::Compare,
                    .file = own,
                    .compared = std::make_shared<const Recipe>(after.shownRecipe.alone())};
  }
  rebuild({});
}

// The images of a drop have been put on the model, where they are only on show. If the model can
// be saved, they go into its files instead.
void Change::takeRepaints(const Workspace& before, int shownSkin) {
  const Choices images = imagesAmong(accepted_);
  if (images.empty()) return;
  remember(before);
  const std::shared_ptr<const Document> document = variantOf(*after.built->document, {game_});
  const Model& model = document->model;
  // Only a replacement skin has a glow or a shirt laid over it.
  const auto isLayer = [&](const Choice& each) {
    return slotNamedBy(model, each.file).value_or(SkinSlot()).layer.has_value();
  };
  if (std::any_of(images.begin(), images.end(), isLayer)) return;
  if (const Failure failure = whyUnsavable(model)) {
    if (gameOf(model).holdsItsImages && checksOf(model).saving) errors.push_back(*failure);
    return;
  }

  const Workspace wearing = after;
  Draft& draft = after.drafts[after.model];
  const int skins = skinsWith(draft.edits, *after.built);
  std::set<int> painted;
  for (const Choice& image : images) {
    std::optional<SkinSlot> slot = slotNamedBy(model, image.file);
    if (!slot && images.size() == 1) slot = SkinSlot{shownSkin};
    placePicture(draft.edits, image.file, slot, skins);
    if (slot) painted.insert(slot->skin);
  }
  // An earlier image that is only on show would hide the repaint of its skin.
  const Choices& worn = wearing.choices.at(after.model);
  Choices& kept = after.choices[after.model] = {};
  for (size_t i = 0; i < worn.size(); ++i) {
    const std::optional<Result<Effect>>& effect = wearing.built->reading.effects[i];
    const auto isIt = [&](const Choice& image) { return image.file == worn[i].file; };
    const bool hides =
        worn[i].isRepaint() && effect && *effect && painted.contains((*effect)->skin);
    if (!hides && std::none_of(images.begin(), images.end(), isIt)) kept.push_back(worn[i]);
  }
  draft.game = game_;
  rebuild({});
  onEditsRefused_ = [this, wearing, wornAs = std::exchange(skin, -1)] {
    after = wearing;
    skin = wornAs;
    errors.back().message += " The image is on show, and will not be saved.";
  };
  onEditsShown_ = [=, this] {
    const Model& changed = (*after.shown->document)->model;
    for (const Edit& edit : after.draft().edits) {
      if (edit.file != images.back().file || edit.shownAs < 0) continue;
      repaint = describeRepaint(edit, changed);
      if (changed.look.hasSkinFamilies) continue;
      skin = edit.shownAs;
      mayWear = !edit.isWorn && !(edit.picture->isIndexed() && edit.notes.empty());
    }
  };
}

// A new version of the model gets the edits of the last, with any newer pictures that came with it.
void Change::carryEdits(const Workspace& before) {
  Draft& draft = after.drafts[after.model] = before.draft();
  draft.stored.clear();
  const FileRef own{after.files, after.model};
  for (Edit& edit : draft.edits) {
    const std::string place = edit.file ? join({path::folder(own.path()), edit.file->name()}) : "";
    if (const std::optional<FileId> newer =
            edit.file ? after.files->index.find(path::normalise(place)) : std::nullopt) {
      edit.file = {after.files, *newer};
      edit.picture.reset();
    }
  }
  if (before.canUndo()) after.histories[after.model] = before.histories.at(before.model);
}

// The last step of every change that has succeeded.
void Change::present() {
  Recipe recipe = after.recipeFor(after.model);
  if (after.pinned) recipe.choices.push_back(*after.pinned);
  if (!after.draft().edits.empty()) return presentEdits(recipe);
  after.drafts.erase(after.model);
  after.shownRecipe = recipe;
  after.shown = after.built;
  if (!after.pinned) return;
  const auto opening = std::make_shared<Opening>(recipe, largestTextureSide_);
  run(opening, [=, this] {
    const Built& both = opening->built();
    both.document ? void(after.shown = std::make_shared<const Built>(both))
                  : errors.push_back(both.document.error());
  });
}

void Change::presentEdits(const Recipe& recipe) {
  const auto editing = std::make_shared<Editing>(recipe, after.draft(), largestTextureSide_);
  run(editing, [=, this] {
    if (editing->failure) {
      errors.push_back(*editing->failure);
      onEditsShown_ = nullptr;
      if (const std::function<void()> putBack = std::exchange(onEditsRefused_, nullptr)) {
        putBack();
      } else if (kind == Kind::Rebuilt) {
        kind = Kind::None;
      } else {
        // The model's file is no longer one that the edits fit. Undo can try them again.
        remember(after);
        after.drafts.erase(after.model);
      }
      return kind == Kind::None ? void() : present();
    }
    // What has become part of the stored file cannot be undone.
    if (editing->draft.isRenumbered) after.histories.erase(after.model);
    after.drafts[after.model] = editing->draft;
    after.shownRecipe = editing->recipe;
    after.shown = std::make_shared<const Built>(editing->built);
    if (onEditsShown_) onEditsShown_();
  });
}

}  // namespace mdl
