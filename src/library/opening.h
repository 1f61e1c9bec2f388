#pragma once

#include <memory>

#include "companions/companion_search.h"
#include "document/document.h"
#include "library/library.h"

namespace mdl {

struct Opened {
  std::shared_ptr<Document> document;
  FileId model = 0;
  std::vector<Ingredient> ingredients{};  // in the order in which they were applied
  std::vector<FileId> unused{};           // those of the spares that the search had no use for
};

// Opens the first of some models that can be opened, with its skins, palette, clips and weapon.
class Opening : public Job {
 public:
  // `models` must not be empty. If none opens, the error is that of the first.
  // `asStored` leaves out replacement skins, for those who ask about the file itself.
  Opening(std::shared_ptr<const Library> library, std::vector<FileId> models,
          std::vector<FileId> spares = {}, bool asStored = false);

  const Result<Opened>& result() const { return *result_; }

 private:
  // A model on its way. The search refers to its document.
  struct Draft {
    Opened opened;
    std::optional<CompanionSearch> search;
    uint64_t bytesLeft = limits::kDecodedBytes;
  };
  using DraftPointer = std::shared_ptr<Draft>;

  void tryModel(size_t which);
  // Whoever opens just a piece of a model wants to see that model.
  void considerOwnerOf(FileId piece);
  void openAlone(FileId model, std::function<void(Result<DraftPointer>)> use);
  void findCompanions(const DraftPointer& draft);
  void supplyNext(const DraftPointer& draft);
  void attachFound(const DraftPointer& draft, FileId model);
  void replay(const DraftPointer& draft, size_t step, const DraftPointer& attachment);
  void readWhole(FileId file, Request::Action action, float progress,
                 std::function<void(Result<UserFile>&)> use);

  std::shared_ptr<const Library> library_;
  std::vector<FileId> models_;
  std::vector<FileId> spares_;
  std::optional<FileId> owner_;
  bool asStored_;
  std::optional<Result<Opened>> result_;
};

}  // namespace mdl
