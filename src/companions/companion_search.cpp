#include "companions/companion_search.h"

#include <algorithm>
#include <utility>

#include "base/path.h"

namespace mdl {

CompanionSearch::CompanionSearch(Model& searched, const FileIndex& files)
    : model(searched), index(files), path(path::normalise(model.path)) {}

void CompanionSearch::want(FileId file, const char* warning, Use use) {
  wanted_.push_back({file, warning, std::move(use), true});
}

void CompanionSearch::consider(FileId file, const char* warning, Use use) {
  wanted_.push_back({file, warning, std::move(use), false});
}

void CompanionSearch::markUsed(FileId file) {
  used_.push_back(file);
  markSettled(file);
}

std::optional<FileId> CompanionSearch::next() {
  while (done_ == wanted_.size() && nextStage) std::exchange(nextStage, nullptr)();
  if (done_ == wanted_.size()) return std::nullopt;
  return wanted_[done_].file;
}

void CompanionSearch::supply(Result<UserFile>& file) {
  // Moved out, since using it may add to the list.
  const Wanted wanted = std::move(wanted_[done_++]);
  if (!file) {
    if (wanted.warning) model.warnings.push_back({kBadCompanion, file.error().message});
  } else if (const Failure failure = wanted.use(*file)) {
    if (wanted.warning) model.warnings.push_back({wanted.warning, failure->message});
    markSettled(wanted.file);
  } else if (wanted.isCertain) {
    markUsed(wanted.file);
  }
}

bool CompanionSearch::hasSettled(FileId file) const {
  return std::find(settled_.begin(), settled_.end(), file) != settled_.end();
}

}  // namespace mdl
