#pragma once

#include "document/build.h"
#include "library/job.h"

namespace mdl {

// Builds a model, has the host read what that asks for, and builds again until it asks for nothing.
// On a web server it also guesses at the files that the model wants.
class Opening : public Job {
 public:
  // `largestTextureSide` is that of the device that is to draw it, or 0.
  explicit Opening(Recipe recipe, uint32_t largestTextureSide = 0)
      : recipe_(std::move(recipe)), largestTextureSide_(largestTextureSide) {}

  std::vector<Request> next() override;
  void answer(size_t request, Answer answer) override;

  const Recipe& recipe() const { return recipe_; }
  const Built& built() const { return built_; }

 protected:
  // Called once a build asks for nothing. Says whether it has changed the recipe.
  virtual bool revise() { return false; }

  Recipe recipe_;
  Built built_;

 private:
  void askToRead();
  std::vector<const BuildReport*> allParts() const;
  bool forgetBadGuesses();
  void guess(const FileRef& model, const BuildReport& part);
  void checkDevice();

  uint32_t largestTextureSide_;
  std::vector<Request> requests_;
  std::vector<FileRef> askedFor_;  // for a guess, the model that wants it
  std::vector<std::shared_ptr<Content>> held_;
  MemoryBudget decodedByHost_;
};

// A model by itself, or on a web server. `companions` are the files that its link names.
FileRef locateModel(const HostFile& model, const std::vector<HostFile>& companions, bool mayGuess);

}  // namespace mdl
