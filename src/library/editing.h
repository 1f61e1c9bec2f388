#pragma once

#include <map>

#include "library/draft.h"
#include "library/opening.h"

namespace mdl {

// Patches a model's files, and builds it again from the patched bytes. So what is shown is what
// would be saved, and a file that does not load is never offered.
class Editing : public Steps {
 public:
  // `largestTextureSide` is as for an Opening.
  Editing(Recipe given, Draft start, uint32_t largestTextureSide = 0);

  Failure failure;
  // These three are of the changed model, unless there is a failure.
  Draft draft;
  Recipe recipe;
  Built built;

 private:
  void open(Recipe opened, const std::function<void(const Built&)>& use);
  void read(const FileRef& file, bool mayBeImage, const std::function<void(Answer&)>& use);
  void store(const FileRef& like, SharedBytes bytes, const std::function<void(const Slice&)>& use);
  void step(const std::function<void()>& action);
  void readFiles();
  void readPicture(size_t edit);
  void patch();
  void swapIn(const FileRef& file, const Slice& slice);
  void chooseImages();
  void blameOverlap();
  void finish(const Built& changed);

  uint32_t largestTextureSide_;
  Built base_;                                // It keeps what has been read and decoded.
  std::shared_ptr<const Document> original_;  // as the view has it
  std::map<const Files*, std::shared_ptr<Files>> copies_;
};

}  // namespace mdl
