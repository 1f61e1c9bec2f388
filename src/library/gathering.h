#pragma once

#include <memory>

#include "files/archives.h"
#include "library/file_kind.h"
#include "library/job.h"
#include "library/model_list.h"

namespace mdl {

struct Gathered {
  std::vector<FileId> models;  // in the order of a list; or files that are named as if they were
  std::vector<FileId> companions;    // whatever a search may come to want
  std::vector<FileId> loose;         // the other files that the user gave one by one
  std::vector<FileId> spares;        // those of `loose` that are named like companions
  std::vector<FileId> motions;       // those of `loose` that are animations, and open by themselves
  std::vector<Diagnostic> problems;  // with archives that could not be read
  std::string firstName;             // of what was given, for messages
  std::string firstFolder;           // the same, or the outermost folder that it is in
};

// The models to try in turn, where there is no list to choose from. If there are none, that is the
// first loose file, since trying to open it gives the error that says what it is.
Result<std::vector<FileId>> candidates(const Files& files, const Gathered& gathered,
                                       std::string_view entry);

// Sorts files into `files`, and lists the archives among them. It never fails as a whole.
class Gathering : public Steps {
 public:
  Gathering(std::shared_ptr<Files> files, std::vector<HostFile> given);

  const Gathered& result() const { return result_; }
  const Files& files() const { return *files_; }

 private:
  struct Item : HostFile {
    Slice slice;
    size_t entryStart = 0;
    const ArchiveFormat* format = nullptr;  // if it is an archive itself
    int depth = 0;                          // how many archives it is inside
    bool isInSequential = false;            // whether one of those is sequential
  };
  using Items = std::shared_ptr<const std::vector<Item>>;

  void sortFrom(const Items& items, size_t first);
  void probe(const Item& item, FileKind byName);
  void place(const Item& item, FileKind kind);
  FileId add(const Item& item, FileIndex::Listing listing);
  static Files::File fileOf(const Item& item);
  void unpack(const Item& archive);
  void inflate(const Item& archive);
  void listDirectory(const Item& archive);
  void listZip(const Item& archive);
  void unpackWhole(const Item& archive);
  Request listing(Request::Action action, const Item& archive) const;
  void mountListed(const Item& archive, std::vector<HostFile>& files);
  void mount(const Item& archive, std::vector<Item> entries);
  void addShare(const std::vector<Item>& entries);
  // As Steps::ask(), and a failure becomes a problem.
  void askAbout(const Item& item, Request request, std::function<void(Answer&)> use);
  void refuse(const Item& item, const Diagnostic& problem);
  void finish();

  std::shared_ptr<Files> files_;
  Gathered result_;
  std::optional<Item> foreign_;       // the first model in a format that is not read
  std::vector<FileId> inSequential_;  // the models in sequential archives, in rising order
  float progress_ = 0;
  int probes_ = 0;
  int64_t listed_ = 0;
  uint64_t inflated_ = 0;
};

}  // namespace mdl
