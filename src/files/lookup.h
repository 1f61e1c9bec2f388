#pragma once

#include "base/limits.h"
#include "files/file_index.h"

// Where the files that belong to a model are likely to be. `modelPath` is normalised.
namespace mdl {

// Bounds the search for one model's skins, which could otherwise take its names × the files.
class Patience {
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

// The image that a name stored in the model refers to, however its path is spelt.
std::optional<FileId> findStoredSkin(const FileIndex& index, std::string_view modelPath,
                                     std::string_view storedName, Patience& patience);

// An image beside the model that is named like it, or is called "skin".
std::optional<FileId> findNamesakeSkin(const FileIndex& index, std::string_view modelPath);

// The images beside the model that could be skins: no portraits, and no weapon's skin for a body.
std::vector<FileId> findLooseSkins(const FileIndex& index, std::string_view modelPath);

// Whether the model is the body or a weapon in a Quake II player's folder.
bool isInPlayerFolder(const FileIndex& index, std::string_view modelPath);

// The nearest palette: beside the model, in its mod, or in the base game beside that mod.
std::optional<FileId> findPalette(const FileIndex& index, std::string_view modelPath);

// A .framegroups file, or else QuakeC source named after the model.
std::optional<FileId> findClipFile(const FileIndex& index, std::string_view modelPath);

}  // namespace mdl
