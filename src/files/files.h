#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "files/file_index.h"
#include "model/model.h"

namespace mdl {

class Files;
struct Slice;

// Something that the host can read: a file that the user gave, an entry of a ZIP, or a download.
class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  // This may cost the host a look at the disk. It is 0 for a download that has not begun.
  virtual uint64_t size() const = 0;
  // True of a ".bz2" file that has not been read. Until then its size is that of its packed form.
  virtual bool mayBeLarger() const { return false; }
  // Empty for the host's own sources. Any other is these ranges of other sources, end to end.
  virtual std::span<const Slice> ranges() const;
};

inline constexpr uint64_t kToTheEnd = uint64_t{1} << 53;  // the largest that a script can hold

// Part of a source, as a file in a PAK is.
struct Slice {
  std::shared_ptr<const Source> source{};
  uint64_t start = 0;
  uint64_t end = kToTheEnd;

  uint64_t size() const { return end == kToTheEnd ? source->size() : end - start; }
  // The first `length` bytes after `offset`.
  Slice within(uint64_t offset, uint64_t length) const {
    const uint64_t first = std::min(start + offset, end);
    return {source, first, std::min(first + length, end)};
  }
};

inline std::span<const Slice> Source::ranges() const {
  return {};
}

// What has been read of a file, and what has been made of that.
struct Content {
  // How much of a file's start is enough to say what it is.
  static constexpr size_t kStartBytes = 4096;

  Failure failure{};  // why it could not be read
  // Only the start is kept of a file that has been decoded or parsed.
  SharedBytes bytes{};
  bool isWhole = false;
  bool isLumpPicture = false;  // which only its whole length shows
  std::optional<Result<Image>> image{};
  std::optional<Result<std::shared_ptr<const Model>>> model{};
  Digest hash{};  // only of a model's own file, since its parts may be far larger

  // Call it just once for each use of the bytes, or a file that has two would be read for ever.
  void keepOnlyStart() {
    if (bytes.size() <= kStartBytes) return;
    bytes = SharedBytes(Bytes(bytes).first(kStartBytes));
    isWhole = false;
  }
};

// A file that a share lists, and what it is to the model. Shares store the roles, so they never
// change: model, nearby (found by the search), added (dropped on the model), texture, palette,
// attach, attach-added, wear, compare and original.
struct SharedFile {
  FileId file;
  std::string role;
  int skin = 0;                    // for an added file, the one that was on show
  std::shared_ptr<Files> apart{};  // for a compared model, the Files that it has to itself
};

// The files that the user has given, by whole path, with archives replaced by what is in them.
// A folder, an archive and a share list all their files at the start. A web server lists none, so
// its files are added as guesses find them.
class Files {
 public:
  struct File {
    Slice slice;
    std::string archive{};
    size_t entryStart = 0;  // where in its path the outermost archive's own paths begin
    bool isGuess = false;   // a web server gave it for a likely name
    bool isShared = false;  // it is in a share, where a search has to find what it once found
    // For the model of a share: the files that were applied to it after the search.
    std::optional<std::vector<SharedFile>> share{};
    // It lasts for as long as some model is made of it.
    std::weak_ptr<Content> content{};
    // What a search learnt by reading it, so that the search for the next model need not.
    std::optional<std::string> summary{};
  };

  FileId add(std::string_view path, File file, FileIndex::Listing listing) {
    files_.push_back(std::move(file));
    return index.add(path, files_.back().archive, listing);
  }
  File& operator[](FileId id) { return files_[id]; }
  const File& operator[](FileId id) const { return files_[id]; }

  // Growing a file at a time would take up to three times the memory, counting the holes.
  void makeRoomFor(size_t more) {
    if (files_.size() + more <= files_.capacity()) return;
    // It at least doubles, or many small archives would each move every file.
    files_.reserve(files_.size() + std::max(more, files_.size()));
    index.reserve(files_.capacity());
  }

  FileIndex index;

  bool isListed = true;  // so the index shows what is in each folder, and can be searched

  // The rest is for a model on a web server.
  bool mayGuess = false;
  std::vector<FileId> named;       // by `companions`, which count as lying beside the model
  std::vector<std::string> tried;  // the paths that have been guessed
  int misses = 0;
  std::string lastImage;  // that a guess found; the others are nearly always kept alike

 private:
  std::vector<File> files_;
};

// A file among some Files. Each drop has Files of its own.
struct FileRef {
  std::shared_ptr<Files> files;
  FileId id = 0;

  const std::string& path() const { return files->index.path(id); }
  std::string_view name() const { return path::name(path()); }
  Files::File* operator->() const { return &(*files)[id]; }
  bool operator==(const FileRef&) const = default;
};

}  // namespace mdl
