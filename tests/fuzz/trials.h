#pragma once

#include <span>
#include <string>

#include "base/reader.h"
#include "support/files.h"

// One trial for each parser. It takes any bytes, and puts whatever loads through everything that
// the viewer would do with it. It aborts if a promise is broken, and the sanitisers judge the rest.
namespace mdl::test {

struct Outcome {
  bool loaded = false;
  std::string account;  // the error, or what was read; it must not depend on the platform
};

struct Trial {
  const char* name;
  Outcome (*run)(Bytes);
  NamedFiles (*seeds)();    // small inputs that load
  size_t sweptBytes = 512;  // past these, a seed is only colours
  size_t denseBytes = 512;  // past these, its fields are all aligned to four bytes
};

std::span<const Trial> allTrials();

}  // namespace mdl::test
