#pragma once

#include <memory>
#include <vector>

#include "document/additions.h"
#include "files/file_index.h"

namespace mdl {

// Gathers the files that belong to a model. Reading a file is the caller's job, and may take time:
//
//   CompanionSearch search(document, index);
//   for each i in search.wanted(): search.supply(i, thatFile);
//   search.finish();
//
// A bad companion becomes a warning on the document. It never stops the model from showing.
class CompanionSearch {
 public:
  enum class Role : uint8_t { Palette, LightingTable, Skin, PossibleSkin, Clips, PossibleClips };

  struct Wanted {
    FileId file;
    Role role;
    SkinSlot slot{};
  };

  CompanionSearch(std::shared_ptr<Document> document, const FileIndex& index);

  const std::vector<Wanted>& wanted() const { return wanted_; }
  // A second model to open in the same way, and attach.
  std::optional<FileId> attachment() const { return attachment_; }

  void supply(size_t which, UserFile& file);
  void finish();

  // The files without which the search would have come out differently.
  const std::vector<FileId>& used() const { return used_; }

  // Whether a file has been used, or is known to be of no use, as a player's portrait is.
  bool hasSettled(FileId file) const;

 private:
  struct PossibleSkin {
    FileId file;
    std::string path;
    Image image;
  };

  void wantColours(const FileIndex& index);
  void wantPlayerFiles(const FileIndex& index);
  void wantStoredSkins(const FileIndex& index);
  void wantReplacementSkins(const FileIndex& index);
  void wantPossibleSkins(const FileIndex& index, size_t most);
  Failure apply(const Wanted& wanted, UserFile& file);
  void keepLikeliestSkins();

  std::shared_ptr<Document> document_;
  std::string path_;  // normalised
  bool isPlayerBody_ = false;
  std::vector<Wanted> wanted_;
  std::optional<FileId> attachment_;
  std::vector<PossibleSkin> possibleSkins_;
  std::vector<FileId> used_;
  std::vector<FileId> settled_;
};

}  // namespace mdl
