#pragma once

#include "games/materials/wardrobe.h"

// Decides what each mesh wears in each skin. docs/modern.md has the rules.
namespace mdl {

struct OutfitImage {
  FileId file;
  std::array<std::optional<FileId>, kLayerCount> layers{};
};

// A material, before its images have been read.
struct Outfit {
  std::string key;   // of the material that was asked for
  std::string name;  // of the image that it wants, as it is spelt
  const Script* script = nullptr;
  std::vector<OutfitImage> images{};
  std::vector<std::string> missing{};     // the names of those that were not found
  const NamedSurface* surface = nullptr;  // the first that wears it
  bool isHidden = false;
  bool isByName = false;  // and not by a pattern or a .skin file
  bool isGuess = false;
  bool isLone = false;  // the guess is just the only image there is

  bool lacksImage() const { return !missing.empty() && (images.empty() || isGuess); }
};

struct Outfits {
  std::vector<Outfit> all;
  std::vector<Skin> skins;

  // Each once, layers included.
  std::vector<FileId> files() const;
  // Whether an image of this one's name is worn, for a better reason than being the only one.
  bool has(const FileIndex& index, FileId image) const;
};

// `images` has the files to choose among: all the user's, or those that the wardrobe has taken.
Outfits chooseOutfits(const Wardrobe& wardrobe, const FileIndex& images);

// The keys of the materials that any skin names, which are all that scripts are needed for.
std::vector<std::string> materialKeys(const Wardrobe& wardrobe);

// Gives the model the materials and skins that the wardrobe's own images come to.
void wearOutfits(Model& model, Wardrobe& wardrobe);

}  // namespace mdl
