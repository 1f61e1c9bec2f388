#pragma once

#include "editing/editor.h"

namespace mdl {

// A model's edits, and what they come to.
struct Draft {
  struct Save {
    std::string hash;  // of the model's own file
    Edits edits;
  };

  Edits edits{};
  std::string game{};  // the view's, if it names one

  ModelFiles stored{};  // as they were read; clear it to have them read afresh
  ModelFiles files{};   // as they would be saved
  ModelFiles saved{};   // as the user last saved them
  Notes notes{};        // about the files as a whole; each edit has its own too
  Notes worse{};        // see whatIsWorse()

  std::vector<Save> saves{};
  // The stored file that the edits' numbers are about. It has no hash until they have been applied.
  std::string baseHash{};
  size_t baseSkins = 0;
  bool isRenumbered = false;  // by the last followStored(), so earlier edits no longer fit

  bool isUnsaved() const { return !haveSameBytes(files, stored) && !haveSameBytes(files, saved); }
  Notes allNotes() const;
  // The edits whose pictures are on this skin: one, or one for each image of a group.
  std::vector<size_t> picturesOn(int skin) const;

  // Makes the edits fit the model's file, which may have changed. An artist copies what they have
  // saved over the original to try it in the game, and its skins must not be added or removed
  // again.
  Failure followStored(const std::string& hash, size_t skins);
  // Gives the files a new name, and makes whatever they store of each other's names fit it.
  Failure rename(const Model& model, const std::string& name);
};

}  // namespace mdl
