#pragma once

#include "base/limits.h"
#include "files/file_index.h"

// Where the images that a model names are likely to be. `modelPath` is normalised.
namespace mdl {

// Bounds the search for one model's skins, which could otherwise take its names × the files.
class SearchLimit {
 public:
  // Counts looks at paths as long as this one. False once there have been too many.
  bool spend(size_t looks, std::string_view path) {
    constexpr size_t kLongPath = 256;
    spent_ += uint64_t{looks} * (1 + path.size() / kLongPath);
    return spent_ <= 2 * limits::kFiles;
  }

 private:
  uint64_t spent_ = 0;
};

// So many models have a skin of this name that the name alone is no evidence.
bool isCommonSkinName(std::string_view stem);
// Whether a stored name is such a one, in a folder that is not the model's.
bool isCommonSkinElsewhere(std::string_view modelPath, std::string_view storedName);

// An image of this name, with whichever extension engines prefer.
std::optional<FileId> findImage(const FileIndex& index, std::string_view folder,
                                std::string_view stem);

struct FoundSkin {
  FileId file;
  bool isGuess = false;  // it has the right name, and may be another model's all the same
};

// The image that a name stored in the model refers to, however its path is spelt.
std::optional<FoundSkin> findStoredSkin(const FileIndex& index, std::string_view modelPath,
                                        std::string_view storedName, bool looksBeside,
                                        SearchLimit& limit);

// A file that the name may well mean, in a format that is not read.
std::optional<FileId> findUnreadSkin(const FileIndex& index, std::string_view modelPath,
                                     std::string_view storedName, SearchLimit& limit);

}  // namespace mdl
