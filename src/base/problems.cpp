#include "base/problems.h"

#include <cstdlib>

#include "base/encoding.h"

namespace mdl {
namespace {

std::string megabytes(uint64_t bytes) {
  return join({(bytes + limits::kMegabyte - 1) / limits::kMegabyte, " MB"});
}

}  // namespace

Diagnostic named(std::string_view fileName, const Diagnostic& error) {
  return {error.code, join({printable(fileName), " ", error.message})};
}

std::string nth(std::string_view noun, uint64_t index, uint64_t count) {
  return join({noun, " ", index + 1, " of ", count});
}

Diagnostic endsIn(std::string_view part, const Reader& file) {
  return {errors::kTruncated,
          join({"ends in ", part, " (byte ", file.size(), "). It may be an incomplete download."})};
}

Diagnostic cutWarning(const Diagnostic& cut, uint64_t poses) {
  return {cut.code, join({"The file ", cut.message, " Showing the ", counted(poses, "pose"),
                          " before that."})};
}

Diagnostic damaged(std::initializer_list<Phrase> reason) {
  return {errors::kInvalid, join({"is damaged: ", join(reason), "."})};
}

Failure checkCounts(std::initializer_list<Count> counts) {
  for (const Count& count : counts) {
    if (count.value < count.least) return damaged({"it claims ", count.value, " ", count.plural});
    if (count.value > count.most) {
      return Diagnostic{errors::kTooLarge, join({"claims ", count.value, " ", count.plural,
                                                 ", and the limit is ", count.most, "."})};
    }
  }
  return {};
}

Failure checkFileSize(uint64_t bytes, uint64_t most) {
  if (bytes <= most) return {};
  return Diagnostic{errors::kTooLarge,
                    join({"is ", megabytes(bytes), ", and the limit is ", megabytes(most), "."})};
}

Failure checkImageSize(int64_t width, int64_t height) {
  const bool isEmpty = width <= 0 || height <= 0;
  if (!isEmpty && width <= limits::kSkinSide && height <= limits::kSkinSide) return {};
  const std::string claim = join({"claims an image of ", width, " × ", height, " pixels"});
  if (isEmpty) return damaged({"it ", claim});
  return Diagnostic{errors::kTooLarge,
                    join({claim, ", and the limit is ", limits::kSkinSide, " a side."})};
}

Diagnostic noRoom() {
  return {errors::kNoRoom, "does not fit in the memory that is left."};
}

Failure checkRoom(uint64_t bytes) {
  if (bytes < limits::kMegabyte) return {};
  // Volatile, or the compiler would see that the memory is never used, and not ask for it.
  void* volatile trial = bytes <= INT32_MAX ? std::malloc(static_cast<size_t>(bytes)) : nullptr;
  const bool fits = trial != nullptr;
  std::free(trial);
  return fits ? Failure() : noRoom();
}

Failure MemoryBudget::spend(uint64_t bytes) {
  if (Failure failure = count(bytes)) return failure;
  return checkRoom(bytes);
}

Failure MemoryBudget::count(uint64_t bytes) {
  if (spent_ <= limit_ && bytes <= limit_ - spent_) {
    spent_ += bytes;
    return {};
  }
  // Past the usual limit a model goes without a skin. A server has to refuse the whole of it.
  return Diagnostic{limit_ < limits::kDecodedBytes ? errors::kNoRoom : errors::kTooLarge,
                    join({"would unpack to more than the limit of ", megabytes(limit_), "."})};
}

}  // namespace mdl
