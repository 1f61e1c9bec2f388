#include "library/draft.h"

#include "formats/games.h"

namespace mdl {
namespace {

bool isRenumbering(const Edit& edit) {
  return edit.changesSkinNumbers();
}

// How many edits both lists start with, whatever pictures and options those have by now.
size_t stepsInCommon(const Edits& a, const Edits& b) {
  const auto isSame = [](const Edit& x, const Edit& y) {
    return x.kind == y.kind && x.isWorn == y.isWorn &&
           x.slot.value_or(SkinSlot()).skin == y.slot.value_or(SkinSlot()).skin;
  };
  return std::mismatch(a.begin(), a.end(), b.begin(), b.end(), isSame).first - a.begin();
}

// The same edits, for the file that the first `count` of them gave. A picture goes on being
// followed.
Edits afterSave(const Edits& edits, const Edits& saved, size_t count) {
  Edits rest;
  for (size_t i = 0; i < edits.size(); ++i) {
    Edit edit = edits[i];
    if (i < count && edit.changesImages() && !edit.isWorn) {
      const bool isAdded = edit.kind == Edit::Kind::AddSkin;
      if (saved[i].shownAs < 0 || (isAdded && !edit.file)) continue;
      edit.slot = {saved[i].shownAs, isAdded ? std::nullopt : edit.slot->frame};
      if (isAdded) edit.kind = Edit::Kind::Replace;
    }
    rest.push_back(std::move(edit));
  }
  return rest;
}

}  // namespace

Notes Draft::allNotes() const {
  Notes all;
  for (const Edit& edit : edits) all.insert(all.end(), edit.notes.begin(), edit.notes.end());
  for (const Notes* more : {&notes, &worse}) all.insert(all.end(), more->begin(), more->end());
  return all;
}

Failure Draft::rename(const Model& model, const std::string& name) {
  const std::string earlier = std::exchange(files[0].name, name);
  const auto followName = checksOf(model).saving->followName;
  const Failure failure =
      name != earlier && followName ? followName(model, files, notes) : Failure();
  return failure ? named(earlier, *failure) : Failure();
}

std::vector<size_t> Draft::picturesOn(int skin) const {
  std::vector<size_t> found;
  for (size_t i = 0; i < edits.size(); ++i) {
    if (edits[i].file && edits[i].shownAs == skin) found.push_back(i);
  }
  return found;
}

Failure Draft::followStored(const std::string& hash, size_t skins) {
  const bool hasChanged = !baseHash.empty() && hash != baseHash;
  const bool hasOtherSkins = skins != std::exchange(baseSkins, skins);
  baseHash = hash;
  isRenumbered = false;
  if (!hasChanged) return {};
  const auto save = std::find_if(saves.rbegin(), saves.rend(),
                                 [&](const Save& each) { return each.hash == hash; });
  if (save == saves.rend()) {
    if (!hasOtherSkins || std::none_of(edits.begin(), edits.end(), isRenumbering)) return {};
  } else {
    const Edits& known = save->edits;
    if (std::none_of(known.begin(), known.end(), isRenumbering)) return {};
    const size_t count = stepsInCommon(edits, known);
    if (std::none_of(known.begin() + static_cast<ptrdiff_t>(count), known.end(), isRenumbering)) {
      edits = afterSave(edits, known, count);
      saves.clear();
      isRenumbered = true;
      return {};
    }
  }
  return named(stored[0].name,
               badEdit({"now has other skins, so your changes to it were not made again."}));
}

}  // namespace mdl
