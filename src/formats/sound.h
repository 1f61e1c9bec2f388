#pragma once

#include "files/files.h"

namespace mdl {

// A file that only the host reads, and only once it is asked to play it.
struct Sound {
  std::string name;    // as the model has it
  std::string path{};  // of the file, or of where a web server is likely to have it
  Slice slice{};  // of the file, or of the model if `isGuess`; it has no source if it is missing
  bool isGuess = false;
  bool isChoice = false;  // the user gave it, so it is an ingredient already
};

}  // namespace mdl
