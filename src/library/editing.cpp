#include "library/editing.h"

#include "check/engines.h"
#include "formats/game_rules.h"
#include "formats/games.h"
#include "formats/load_model.h"
#include "images/index_twin.h"
#include "images/lump.h"
#include "images/raw_pixels.h"

namespace mdl {
namespace {

Result<Image> pictureIn(Answer& answer) {
  if (isLumpPicture(answer.bytes)) return decodeLumpPicture(answer.bytes);
  const Result<ImageHeader> header = checkImage(answer.bytes);
  if (!header)
    return decoderFor(answer.bytes) ? header.error() : whyNotAnImage(answer.bytes, header.error());
  if (Failure failure = MemoryBudget().spend(header->decodedBytes())) return *failure;
  if (!answer.decoded) return decodeImage(answer.bytes, *header);
  repairUnusedAlpha(*answer.decoded);
  return std::move(*answer.decoded);
}

bool isLayer(const Choice& choice, const Model& model) {
  return replacementSlot(model.path, choice.file.path()).value_or(SkinSlot()).layer.has_value();
}

}  // namespace

Editing::Editing(Recipe given, Draft start, uint32_t largestTextureSide)
    : draft(std::move(start)), recipe(std::move(given)), largestTextureSide_(largestTextureSide) {
  open(recipe.alone(), [this](const Built& base) {
    base_ = base;
    original_ = variantOf(*base.document, {draft.game});
    failure = whyUnsavable(original_->model);
    step([this] { readFiles(); });
    for (size_t i = 0; i < draft.edits.size(); ++i) step([=, this] { readPicture(i); });
    step([this] { patch(); });
    step([this] {
      chooseImages();
      open(recipe, [this](const Built& changed) { finish(changed); });
      then([this] { blameOverlap(); });
    });
  });
}

void Editing::step(const std::function<void()>& action) {
  then([=, this] {
    if (!failure) action();
  });
}

void Editing::open(Recipe opened, const std::function<void(const Built&)>& use) {
  const auto opening = std::make_shared<Opening>(std::move(opened), largestTextureSide_);
  run(opening, [=, this] {
    failure = opening->built().document.failure();
    if (!failure) use(opening->built());
  });
}

void Editing::read(const FileRef& file, bool mayBeImage, const std::function<void(Answer&)>& use) {
  const uint64_t size = file->slice.size();
  if (const Failure refusal = checkFileSize(size)) {
    failure = named(file.name(), *refusal);
    return;
  }
  ask({.slice = file->slice, .path = file.path(), .mayBeImage = mayBeImage},
      [=, this](Answer& answer) {
        if (!failure) failure = answer.failure;
        if (!failure) use(answer);
      });
}

void Editing::store(const FileRef& like, SharedBytes bytes,
                    const std::function<void(const Slice&)>& use) {
  ask({.action = Request::Action::Store,
       .slice = like->slice,
       .path = like.path(),
       .bytes = std::move(bytes)},
      [=, this](Answer& answer) {
        if (!failure) failure = answer.failure;
        if (!failure) use({answer.files[0].source});
      });
}

void Editing::readFiles() {
  const ModelFiles known = std::exchange(draft.stored, {});
  for (const Ingredient& each : base_.parts[0].ingredients) {
    const FileRef file = each.file;
    const std::shared_ptr<Content> content = file->content.lock();
    if (file != recipe.model && !(content && isPartOfAModel(content->bytes))) continue;
    // A part that was dropped on the model takes the place of one that was found beside it.
    std::erase_if(draft.stored, [&](const ModelFile& other) {
      return other.source != recipe.model && equalsIgnoringCase(other.name, file.name());
    });
    draft.stored.push_back({file, std::string(file.name())});
  }
  for (ModelFile& file : draft.stored) {
    const auto same = std::find_if(known.begin(), known.end(), [&](const ModelFile& other) {
      return other.source->slice.source == file.source->slice.source &&
             other.source.path() == file.source.path();
    });
    if (same != known.end()) file.bytes = same->bytes;
    if (same == known.end())
      read(file.source, false, [&file](Answer& answer) { file.bytes = std::move(answer.bytes); });
  }
}

void Editing::readPicture(size_t number) {
  const Edit& edit = draft.edits[number];
  if (!edit.file || edit.picture || edit.isWorn) return;
  const FileRef file = *edit.file;
  const auto take = [=, this](Result<Image> picture) {
    if (picture) draft.edits[number].picture = std::move(*picture);
    if (!picture) failure = named(file.name(), picture.error());
  };
  read(file, true, [=, this](Answer& answer) {
    Result<Image> picture = pictureIn(answer);
    const std::optional<IndexTwin> twin =
        picture && !picture->isIndexed() ? indexTwinOf(answer.bytes) : std::nullopt;
    if (!twin) return take(std::move(picture));
    store(file, twin->bytes, [=, this](const Slice& slice) {
      read(locateModel({slice.source, file.path()}, {}, false), true, [=](Answer& greys) {
        const Result<Image> decoded = pictureIn(greys);
        take(decoded ? twin->imageFrom(*decoded) : decoded);
      });
    });
  });
}

void Editing::patch() {
  failure =
      draft.followStored(original_->model.details.hash.text(), base_.parts[0].stored->skins.size());
  if (failure) return;
  draft.notes.clear();
  Result<ModelFiles> files = applyEdits(original_->model, draft.stored, draft.edits, draft.notes);
  failure = files.failure();
  if (failure) return;
  draft.files = std::move(*files);
  for (Choice& choice : recipe.choices) {
    if (choice.kind == Choice::Kind::Original && !choice.isShared)
      choice.compared = std::make_shared<const Recipe>(recipe.alone().unpainted());
  }
  for (size_t i = 0; i < draft.files.size(); ++i) {
    if (draft.files[i].bytes == draft.stored[i].bytes) continue;
    const FileRef file = draft.files[i].source;
    store(file, draft.files[i].bytes, [=, this](const Slice& slice) { swapIn(file, slice); });
  }
}

// The patched file takes the original's place in a copy of its Files, where a search finds it.
void Editing::swapIn(const FileRef& file, const Slice& slice) {
  std::shared_ptr<Files>& copy = copies_[file.files.get()];
  if (!copy) copy = std::make_shared<Files>(*file.files);
  Files::File& patched = (*copy)[file.id];
  patched.slice = slice;
  patched.content.reset();
  patched.summary.reset();
  if (recipe.model.files == file.files) recipe.model.files = copy;
  for (Choice& choice : recipe.choices) {
    if (choice.file.files == file.files) choice.file.files = copy;
  }
}

// A replacement skin that lies beside the model would hide what its file now has.
void Editing::chooseImages() {
  for (const Edit& edit : draft.edits) {
    recipe.asStored |= edit.changesImages() && !edit.isWorn;
    if (!edit.isWorn) continue;
    const auto layer = std::find_if(
        recipe.choices.begin(), recipe.choices.end(),
        [&](const Choice& each) { return each.isRepaint() && isLayer(each, original_->model); });
    recipe.choices.insert(layer,
                          {Choice::Kind::Add, *edit.file, edit.slot.value_or(SkinSlot()).skin});
  }
}

// The stored file loads, so the changed one is damaged only if an edit has hit two things at once.
void Editing::blameOverlap() {
  if (!failure || !isOneOf(failure->code, join({errors::kInvalid, " ", errors::kTruncated})))
    return;
  failure =
      named(recipe.model.name(), {errors::kUnsavable,
                                  "cannot be saved, because it is damaged. Its parts overlap, "
                                  "so changing one of them would spoil another."});
}

void Editing::finish(const Built& changed) {
  built = changed;
  Model& model = (*built.document)->model;
  // New colours must not make it seem another game's.
  if (const Model& base = (*base_.document)->model; model.game != base.game)
    followGame(model, gameOf(base), base.guess);
  for (Edit& edit : draft.edits) {
    for (size_t i = 0; edit.isWorn && i < recipe.choices.size(); ++i) {
      const std::optional<Result<Effect>>& effect = built.reading.effects[i];
      if (recipe.choices[i].file == *edit.file && effect && *effect) edit.shownAs = (*effect)->skin;
    }
  }
  draft.worse = whatIsWorse(original_->model, variantOf(*built.document, {draft.game})->model);
}

}  // namespace mdl
