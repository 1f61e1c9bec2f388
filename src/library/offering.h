#pragma once

#include "library/opening.h"

namespace mdl {

// Opens the first of some models that can be opened, and then offers it more files. Each that it
// takes becomes a choice, in the place of any earlier choice for the same thing. One that it
// refuses leaves no trace.
class Offering : public Opening {
 public:
  struct Plan {
    std::vector<FileRef> others{};  // the models to try next, if the recipe's does not open
    std::vector<FileRef> spares{};  // offered unless the search has seen to them
    Choices offers{};
    // The offers were dropped together, so some may be there only because they were in the folder.
    bool isDrop = false;
    uint32_t largestTextureSide = 0;
  };

  Offering(Recipe recipe, Plan plan);

  // Why each model before this one did not open.
  const std::vector<Diagnostic>& failures() const { return failures_; }
  const std::vector<Diagnostic>& refusals() const { return refusals_; }
  const Choices& accepted() const { return accepted_; }
  // The skin that shows the last image that was accepted, or -1.
  int skin() const { return skin_; }

 private:
  struct Trial {
    Choice choice;
    Failure firstRefusal{};  // by the other part of the scene
  };

  bool revise() override;
  bool tryNextModel();
  void queueOffers();
  void startTrials();
  void putTrialsInRecipe();
  bool dropRefused();
  bool acceptTrials();
  int rankOf(const Choice& offer) const;
  bool isForHeld(const FileRef& file) const;

  Plan plan_;
  size_t tried_ = 0;
  std::optional<FileRef> owner_;
  bool hasOpened_ = false;
  Choices settled_;  // the recipe's, less those on trial
  std::vector<Trial> trials_;
  std::vector<Diagnostic> failures_;
  std::vector<Diagnostic> refusals_;
  std::vector<Diagnostic> unwanted_;
  Choices accepted_;
  int skin_ = -1;
};

}  // namespace mdl
