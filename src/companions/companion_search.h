#pragma once

#include <functional>
#include <vector>

#include "companions/additions.h"
#include "files/file_index.h"

namespace mdl {

// The search for the files that belong to one model. A game says which it wants and what to do with
// each; whoever can read files then supplies them in that order, and calls finish().
// A bad companion becomes a warning on the model. It never stops the model from showing.
class CompanionSearch {
 public:
  // It may ask for more files, as a list of images would.
  using Use = std::function<Failure(UserFile&)>;

  CompanionSearch(Model& searched, const FileIndex& files);
  CompanionSearch(const CompanionSearch&) = delete;
  CompanionSearch& operator=(const CompanionSearch&) = delete;

  // A file that belongs to the model. If `use` fails, the warning has this code.
  void want(FileId file, const char* warning, Use use);
  // A file that has to be read to know whether it belongs. If it does, markUsed() has to say so.
  // With no `warning`, it fails in silence.
  void consider(FileId file, const char* warning, Use use);
  // The search would have come out differently without this file, so a share has to carry it.
  void markUsed(FileId file);
  // It is of no further use, and need not be offered to the user as a skin.
  void markSettled(FileId file) { settled_.push_back(file); }

  // The file to supply next, if any is left.
  std::optional<FileId> next();
  float progress() const { return static_cast<float>(done_) / static_cast<float>(wanted_.size()); }
  // Gives that file's content, or why it could not be read.
  void supply(Result<UserFile>& file);

  const std::vector<FileId>& used() const { return used_; }
  bool hasSettled(FileId file) const;

  Model& model;
  const FileIndex& index;

  const std::string path;  // the model's, normalised
  // False for those who ask about the file itself.
  bool wantsReplacements = true;
  // A second model to open in the same way, and attach.
  std::optional<FileId> attachment;
  // Runs once the files that have been asked for are in. It may ask for more, and set the next
  // stage.
  std::function<void()> nextStage;
  // For choices that need all the files.
  std::function<void()> finish = [] {};

 private:
  struct Wanted {
    FileId file;
    const char* warning;
    Use use;
    bool isCertain;
  };

  std::vector<Wanted> wanted_;
  size_t done_ = 0;
  std::vector<FileId> used_;
  std::vector<FileId> settled_;
};

inline constexpr const char* kBadSkinFile = "bad-skin-file";
inline constexpr const char* kBadCompanion = "bad-companion";

}  // namespace mdl
