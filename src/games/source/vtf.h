#pragma once

#include "base/problems.h"
#include "model/image.h"

namespace mdl::source {

struct TexelFormat;

// A ".vtf" has its smallest mipmap first, so a smaller picture needs only the start of the file.
class Vtf {
 public:
  // The header is within this much of the file.
  static constexpr uint64_t kHeaderBytes = 4096;

  static Result<Vtf> read(Bytes start, uint64_t fileSize);

  // The first level whose sides are no longer than this, or else the last.
  uint32_t levelWithin(uint32_t side) const;
  // How much of the file it takes to have a level and all the smaller ones.
  uint64_t bytesUpTo(uint32_t level) const { return startOf(level) + bytesOfLevel(level); }
  // `bytes` has to be that much, at least. The image's largest level is `level`.
  Image image(const SharedBytes& bytes, uint32_t level, uint32_t frame, uint32_t face = 0) const;

  bool hasAlpha() const;
  bool isCube() const { return faces_ > 1; }

  glm::uvec2 size{1};
  uint32_t frames = 1;

 private:
  class Stored;

  uint64_t bytesOfFace(uint32_t level) const;
  uint64_t bytesOfLevel(uint32_t level) const { return bytesOfFace(level) * faces_ * frames; }
  uint64_t startOf(uint32_t level) const;

  const TexelFormat* format_ = nullptr;
  uint32_t flags_ = 0;
  uint32_t levels_ = 1;
  uint32_t faces_ = 1;
  uint32_t depth_ = 1;
  uint64_t start_ = 0;
};

}  // namespace mdl::source
