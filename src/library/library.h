#pragma once

#include "files/file_index.h"
#include "library/job.h"

namespace mdl {

// A file that is part of an open model, and how it came to be. Shares store the roles, so they
// never change: model, nearby (found by the search), added (dropped on the model), texture,
// palette, attach and attach-added.
struct Ingredient {
  FileId file;
  std::string role;
  int skin = 0;  // for an added file, the one that was on show
};

// The files that a user gave, with archives replaced by what is in them. It holds no content.
class Library {
 public:
  struct File {
    Slice slice;
    std::string path;
    std::string archive;
    size_t entryStart = 0;  // where in `path` the outermost archive's own paths begin
    // For a model in a share: what to apply to it after the search for companions.
    std::vector<Ingredient> steps{};
  };

  // A size is asked for only when it matters, since that may cost the host a look at the disk.
  explicit Library(std::function<uint64_t(SourceId)> sizeOfSource)
      : sizeOfSource_(std::move(sizeOfSource)) {}

  // Growing a file at a time would take up to three times the memory, counting the holes.
  void makeRoomFor(size_t more);
  FileId add(File file, FileIndex::Listing listing);
  const File& file(FileId id) const { return files_[id]; }
  const FileIndex& index() const { return index_; }

  uint64_t sizeOf(const Slice& slice) const {
    return slice.end == kToTheEnd ? sizeOfSource_(slice.source) : slice.end - slice.start;
  }

 private:
  std::function<uint64_t(SourceId)> sizeOfSource_;
  std::vector<File> files_;
  FileIndex index_;
};

// The first `length` bytes of a slice, after skipping `offset`.
Slice within(const Slice& slice, uint64_t offset, uint64_t length);

// Puts models in the order in which to list them, and drops those that another overrides.
std::vector<FileId> listModels(const FileIndex& index, std::vector<FileId> models);

// The model that `entry` names: by its whole path, or by the end of it, in any case.
std::optional<FileId> findEntry(const FileIndex& index, const std::vector<FileId>& models,
                                std::string_view entry);

// The models that stand for each other in a game, with this one among them: the original, then
// those that engines load in its place. Empty if there is just the one.
std::vector<FileId> rivalsOf(const FileIndex& index, FileId model);

}  // namespace mdl
