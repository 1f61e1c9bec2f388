#pragma once

#include "formats/builder.h"
#include "materials/material_plan.h"

namespace mdl {

// The images that a model has taken. What its meshes wear is planned from these alone, so a share,
// which has only these, looks as the whole mod did. An error names the file and leaves no trace.
class MaterialImages {
 public:
  explicit MaterialImages(Builder& builder) : builder_(builder) {
    overrides_.takesAnyStage = builder.own->isShared;
  }

  // Takes the images that the plan would choose among all the user's files.
  void findInFolders();
  // Takes an image for the material that it is named like, or else for one that lacks its own.
  Result<Effect> take(const FileRef& file);
  // Takes an image for the first material, and for all that lack their own.
  Result<Effect> takeTexture(const FileRef& file, bool mayGoByName);

  MaterialPlan plan() const;
  // Gives the model the materials and skins of a plan.
  void applyToModel(const MaterialPlan& chosen) const;

  Scripts scripts;
  FileIndex index;  // where each image lies, or counts as lying

 private:
  struct Taken {
    std::string name;  // of its file
    Image image;
  };

  // An image that the user gives has no folder to go by, so it counts as lying beside the model.
  FileId place(const FileRef& file, const Image& image);
  void keep(FileId image);
  Material materialOf(const PlannedMaterial& planned) const;
  std::shared_ptr<const PassList> passesOf(const PlannedMaterial& planned,
                                           MemoryBudget& budget) const;
  void warnOfScripts(const MaterialPlan& chosen) const;
  bool addFrame(Material& material, const PlannedImage& source, const Script* script,
                MemoryBudget& budget) const;

  Builder& builder_;
  std::vector<Taken> taken_;  // by their numbers in `index`
  Overrides overrides_;
};

}  // namespace mdl
