#pragma once

#include "files/file_index.h"
#include "materials/named_materials.h"
#include "materials/scripts.h"

// Decides what each mesh wears in each skin. docs/quake-3.md has the rules.
namespace mdl {

struct PlannedImage {
  FileId file;
  std::array<std::optional<FileId>, kLayerCount> layers{};
};

// A material, before its images have been read.
struct PlannedMaterial {
  std::string key;   // of the material that was asked for
  std::string name;  // of the image that it wants, as it is spelt
  const Script* script = nullptr;
  std::vector<PlannedImage> images{};
  std::vector<std::string> missing{};     // the names of those that were not found
  const NamedSurface* surface = nullptr;  // the first that wears it
  // For each of the script's passes, those of its images that were found; and the names of the
  // rest.
  std::vector<std::vector<FileId>> passImages{};
  std::vector<std::string> missingInPasses{};
  bool isHidden = false;
  bool isByName = false;  // and not by a pattern or a .skin file
  bool isGuess = false;
  bool isLone = false;  // the guess is just the only image there is

  bool lacksImage() const { return !missing.empty() && (images.empty() || isGuess); }
  bool isBare() const { return !missing.empty() && images.empty(); }
};

struct MaterialPlan {
  std::vector<PlannedMaterial> all;
  std::vector<Skin> skins;

  // Each once, with layers and the images of passes.
  std::vector<FileId> files() const;
  // Whether an image of this one's name is worn, for a better reason than being the only one.
  bool has(const FileIndex& index, FileId image) const;
};

// The images that the user gave to materials, whatever those name.
struct Overrides {
  std::vector<std::pair<std::string, FileId>> byMaterial{};  // after its key; the last counts
  std::optional<FileId> texture{};  // for the first material, and all that lack their own
  // A share of version 1 may have the image of just one stage, which need not be the main one now.
  bool takesAnyStage = false;
};

// `images` has the files to choose among: all the user's, or those that the model has taken.
MaterialPlan planMaterials(const NamedMaterials& named, const Scripts& scripts,
                           const FileIndex& images, const Overrides& overrides = {});

// The keys of the materials that any skin names, which are all that scripts are needed for.
std::vector<std::string> materialKeys(const NamedMaterials& named);

}  // namespace mdl
