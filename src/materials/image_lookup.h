#pragma once

#include "companions/skin_lookup.h"

namespace mdl {

// Finds the images that one model's materials name.
class ImageLookup {
 public:
  // `modelPath` is normalised. Both have to outlast this.
  ImageLookup(const FileIndex& files, std::string_view modelPath)
      : index(files), model_(modelPath) {}

  // Where engines look, then beside the model, then anywhere. An extension is only a hint.
  std::optional<FoundSkin> find(std::string_view name) { return find(name, true); }
  // Without the last, for a name that the viewer has made up.
  std::optional<FileId> findNear(std::string_view name);

  // For "Woodoak.tga", the image beside the model that has the longest ending of that as its name.
  std::optional<FileId> findByEnding(std::string_view name);

  // The one image beside the model that could be a skin, if there is just one.
  std::optional<FileId> findLone() const;

  const FileIndex& index;

 private:
  std::optional<FoundSkin> find(std::string_view name, bool goesFar);

  std::string_view model_;
  SearchLimit limit_;
};

// Whether an image is named as a portrait, or as a layer or a normal map of another.
bool isSecondaryImage(std::string_view path);

}  // namespace mdl
