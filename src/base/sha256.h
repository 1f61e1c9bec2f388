#pragma once

#include <memory>
#include <string>

#include "base/shared_bytes.h"

namespace mdl {

// In lower-case hexadecimal. A page on plain http has no digest of its own to offer.
std::string sha256(Bytes bytes);

// A file's hash, which copies share. Hashing takes longer than parsing, and a first frame has no
// use for it, so a small file is kept until someone asks.
class Digest {
 public:
  Digest() = default;
  explicit Digest(SharedBytes file);

  bool empty() const { return !state_; }
  std::string text() const;

 private:
  struct State {
    SharedBytes file;
    std::string text{};
  };

  std::shared_ptr<State> state_;
};

}  // namespace mdl
