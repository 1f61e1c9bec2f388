#include "library/opening.h"

#include <algorithm>

#include "base/path.h"
#include "games/dressing.h"
#include "games/games.h"
#include "games/load_model.h"

namespace mdl {
namespace {

using Action = Request::Action;

// Most models fit in this much, and it is plenty to say what any other file is.
constexpr uint64_t kFirstReadBytes = 4 * limits::kMegabyte;

void warn(Opened& opened, const Diagnostic& problem) {
  opened.document->model.warnings.push_back({kBadCompanion, problem.message});
}

void noteNearby(Opened& opened, FileId file) {
  const auto isIt = [&](const Ingredient& ingredient) { return ingredient.file == file; };
  if (std::none_of(opened.ingredients.begin(), opened.ingredients.end(), isIt))
    opened.ingredients.push_back({file, "nearby"});
}

Failure apply(const Ingredient& step, Document& document, UserFile& file) {
  if (step.role == "texture") return setTexture(document.model, file);
  if (step.role == "palette") return setPalette(document.model, file);
  const Result<int> skin = addFile(document, file, std::max(step.skin, 0));
  return skin ? Failure() : skin.error();
}

}  // namespace

Opening::Opening(std::shared_ptr<const Library> library, std::vector<FileId> models,
                 std::vector<FileId> spares, bool asStored)
    : library_(std::move(library)),
      models_(std::move(models)),
      spares_(std::move(spares)),
      asStored_(asStored) {
  tryModel(0);
}

void Opening::tryModel(size_t which) {
  openAlone(models_[which], [this, which](Result<DraftPointer> opened) {
    if (!opened) {
      if (!result_) result_ = opened.error();
      if (opened.error().code == std::string_view(errors::kCompanionFile))
        considerOwnerOf(models_[which]);
      if (which + 1 < models_.size()) tryModel(which + 1);
      return;
    }
    const DraftPointer draft = *opened;
    if (models_[which] == owner_) {
      Document& document = *draft->opened.document;
      document.model.warnings.push_back(
          {errors::kCompanionFile,
           join({"The file is part of ", document.name(), ", which is shown in its place."})});
    }
    findCompanions(draft);
    then([this, draft] { replay(draft, 0, nullptr); });
    then([this, draft] {
      for (const FileId spare : spares_) {
        if (spare != draft->opened.model && !draft->search->hasSettled(spare))
          draft->opened.unused.push_back(spare);
      }
      result_ = draft->opened;
    });
  });
}

void Opening::considerOwnerOf(FileId piece) {
  const std::string& path = library_->index().normalisedPath(piece);
  if (owner_ || models_.size() > 1) return;
  owner_ = library_->index().find(join({path::folder(path), ownerOfPiece(path)}));
  if (owner_) models_.push_back(*owner_);
}

void Opening::openAlone(FileId model, std::function<void(Result<DraftPointer>)> use) {
  const auto load = [model, use = std::move(use)](Result<UserFile>& file) {
    if (!file) return use(file.error());
    const Result<std::shared_ptr<Document>> document = openDocument(file->path, file->bytes);
    if (!document) return use(document.error());
    const auto draft = std::make_shared<Draft>();
    draft->opened = {*document, model, {{model, "model"}}};
    use(draft);
  };
  const Library::File& file = library_->file(model);
  ask({Action::Read, within(file.slice, 0, kFirstReadBytes), file.path},
      [this, model, load](Answer& answer) {
        const bool hasMore = answer.file && answer.file->bytes.size() == kFirstReadBytes &&
                             isModel(answer.file->bytes);
        hasMore ? readWhole(model, Action::Read, 0, load) : load(answer.file);
      });
}

void Opening::findCompanions(const DraftPointer& draft) {
  Document& document = *draft->opened.document;
  draft->search.emplace(document.model, library_->index());
  draft->search->wantsReplacements = !asStored_;
  filesOf(document.model).findCompanions(*draft->search);
  supplyNext(draft);
}

void Opening::supplyNext(const DraftPointer& draft) {
  CompanionSearch& search = *draft->search;
  while (search.next()) {
    const Library::File& file = library_->file(*search.next());
    const uint64_t size = library_->sizeOf(file.slice);
    if (size <= draft->bytesLeft) {
      draft->bytesLeft -= size;
      return readWhole(*search.next(), Action::ReadImage, search.progress(),
                       [this, draft](Result<UserFile>& content) {
                         if (content && content->decoded)
                           draft->bytesLeft -= std::min<uint64_t>(draft->bytesLeft,
                                                                  content->decoded->pixels.size());
                         draft->search->supply(content);
                         supplyNext(draft);
                       });
    }
    Result<UserFile> refusal =
        named(path::name(file.path),
              {errors::kTooLarge, "would take the model's files past their limit."});
    search.supply(refusal);
  }
  search.finish();
  for (const FileId file : search.used()) noteNearby(draft->opened, file);
  if (search.attachment) attachFound(draft, *search.attachment);
}

void Opening::attachFound(const DraftPointer& draft, FileId model) {
  openAlone(model, [this, draft](Result<DraftPointer> found) {
    if (!found) return warn(draft->opened, found.error());
    findCompanions(*found);
    then([draft, held = *found] {
      attach(*draft->opened.document, held->opened.document);
      for (const Ingredient& each : held->opened.ingredients) noteNearby(draft->opened, each.file);
    });
  });
}

// Does to a shared model what was done to it before it was shared.
void Opening::replay(const DraftPointer& draft, size_t number, const DraftPointer& attachment) {
  Opened& opened = draft->opened;
  const std::vector<Ingredient>& steps = library_->file(opened.model).steps;
  if (number == steps.size()) {
    if (!attachment) return;
    attach(*opened.document, attachment->opened.document);
    for (Ingredient each : attachment->opened.ingredients) {
      each.role = each.role == "model" ? "attach" : "attach-added";
      opened.ingredients.push_back(std::move(each));
    }
    return;
  }
  const Ingredient step = steps[number];
  if (step.role == "attach") {
    if (attachment) return then([=, this] { replay(draft, number + 1, attachment); });
    return openAlone(step.file, [=, this](Result<DraftPointer> held) {
      if (!held) warn(draft->opened, held.error());
      replay(draft, number + 1, held ? *held : nullptr);
    });
  }
  readWhole(step.file, Action::ReadImage, 0, [=, this](Result<UserFile>& file) {
    Opened& target = (step.role == "attach-added" && attachment ? attachment : draft)->opened;
    if (const Failure failure = file ? apply(step, *target.document, *file) : file.error()) {
      warn(draft->opened, *failure);
    } else {
      const bool isStated = isOneOf(step.role, "texture palette");
      target.ingredients.push_back({step.file, isStated ? step.role : "added", step.skin});
    }
    replay(draft, number + 1, attachment);
  });
}

void Opening::readWhole(FileId id, Action action, float progress,
                        std::function<void(Result<UserFile>&)> use) {
  const Library::File& file = library_->file(id);
  if (const Failure failure = checkFileSize(library_->sizeOf(file.slice))) {
    return then([use = std::move(use), error = named(path::name(file.path), *failure)] {
      Result<UserFile> refusal = error;
      use(refusal);
    });
  }
  ask({action, file.slice, file.path, 0, progress},
      [use = std::move(use)](Answer& answer) { use(answer.file); });
}

}  // namespace mdl
