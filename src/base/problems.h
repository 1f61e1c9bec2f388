#pragma once

#include <initializer_list>
#include <string_view>

#include "base/limits.h"
#include "base/reader.h"
#include "base/result.h"
#include "base/text.h"

// The checks and wording that all parsers share. A parser does not know its file's name, so each
// error is the rest of a sentence that starts with it: named() completes it.
namespace mdl {

Diagnostic named(std::string_view fileName, const Diagnostic& error);

// "frame 12 of 147", from an index that starts at 0.
std::string nth(std::string_view noun, uint64_t index, uint64_t count);

Diagnostic endsIn(std::string_view part, const Reader& file);
// Turns an error from endsIn() into the warning for a file that still has some whole poses.
Diagnostic cutWarning(const Diagnostic& cut, uint64_t poses);
Diagnostic damaged(std::initializer_list<Phrase> reason);

inline Diagnostic notInBuild() {
  return {errors::kNotInBuild, "needs more of the viewer."};
}

struct Count {
  const char* plural;
  int64_t value;
  int64_t least;
  int64_t most;
};

Failure checkCounts(std::initializer_list<Count> counts);
Failure checkFileSize(uint64_t bytes, uint64_t most = limits::kFileBytes);
Failure checkImageSize(int64_t width, int64_t height);

// A failed allocation would abort the module, so ask before one that a file can make large.
Failure checkRoom(uint64_t bytes);
Diagnostic noRoom();

// Keeps what one file unpacks to under the limit.
class MemoryBudget {
 public:
  // For a server, which shares its memory among strangers. It holds for every budget from here on.
  static void setLimit(uint64_t bytes) { limit_ = bytes; }

  static uint64_t limit() { return limit_; }

  // Call this before allocating.
  Failure spend(uint64_t bytes);
  // The same, for memory that has been allocated already.
  Failure count(uint64_t bytes);

 private:
  static inline uint64_t limit_ = limits::kDecodedBytes;
  uint64_t spent_ = 0;
};

}  // namespace mdl
