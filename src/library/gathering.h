#pragma once

#include <map>
#include <memory>
#include <set>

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
  struct Item;
  using Parts = std::map<int, Item>;

  struct Item : HostFile {
    Slice slice;
    size_t entryStart = 0;
    const ArchiveFormat* format = nullptr;  // if it is an archive itself
    int depth = 0;                          // how many archives it is inside
    bool goesLast = false;                  // in a list of models; see finish()
    bool hasPlainName = false;              // see ArchiveFormat
    bool isBz2 = false;              // `path` has lost that ending, and `slice` is still packed
    std::shared_ptr<Parts> parts{};  // if it is the directory of a set: the rest, by number
  };
  using Items = std::shared_ptr<const std::vector<Item>>;

  void sort(std::vector<Item> items);
  static void groupSets(std::vector<Item>& items);
  static void renameBz2(std::vector<Item>& items);
  void sortFrom(const Items& items, size_t first);
  bool sortOne(const Item& item);
  void bunzip(const Item& item);
  void probe(const Item& item, FileKind byName);
  void place(const Item& item, FileKind kind);
  FileId add(const Item& item, FileIndex::Listing listing);
  static Files::File fileOf(const Item& item);
  void unpack(const Item& archive);
  void inflate(const Item& item, std::function<void(const Slice&)> use);
  void unwrap(const Item& archive);
  void listDirectory(const Item& archive);
  void readDirectory(const Item& archive, const Extent& place);
  void mountDirectory(const Item& archive, ArchiveDirectory directory);
  void listZip(const Item& archive);
  void unpackWhole(const Item& archive, Request::Action action, std::function<void(Answer&)> use);
  Request listing(Request::Action action, const Item& archive) const;
  void mountListed(const Item& archive, std::vector<HostFile>& files);
  void mount(const Item& archive, std::vector<Item> entries);
  static FileId addShare(Files& files, std::span<const Item> entries, bool mayCompare);
  // As Steps::ask(), and a failure becomes a problem.
  void askAbout(const Item& item, Request request, std::function<void(Answer&)> use);
  void refuse(const Item& item, const Diagnostic& problem);
  void finish();

  std::shared_ptr<Files> files_;
  Gathered result_;
  std::optional<Item> foreign_;     // the first model in a format that is not read
  std::vector<FileId> last_;        // the models that go last, in rising order
  std::set<std::string> askedFor_;  // the directories that lone parts have asked for
  float progress_ = 0;
  int probes_ = 0;
  int64_t listed_ = 0;
  uint64_t pathBytes_ = 0;
  uint64_t inflated_ = 0;
};

}  // namespace mdl
