#pragma once

#include "companions/companion_search.h"
#include "games/materials/replaced.h"
#include "games/materials/shader_script.h"
#include "games/materials/skin_file.h"

namespace mdl {

// What a file says of one of its meshes.
struct NamedSurface {
  std::string name;
  std::vector<std::string> shaders{};  // the first is its material; QSS takes more for more skins
  uint32_t number = 0;                 // in its file, with those that have no triangles
  uint32_t part = 0;                   // in Wardrobe::parts
};

// The kit of a model that names a material for each mesh, as MD3, MD5 and IQM do. It keeps the
// images, .skin files and scripts that have come, and outfits.h decides from those alone what each
// mesh wears. So a share, which has only those files, looks as the whole mod did.
class Wardrobe : public Kit {
 public:
  void settle(Model& model) override;
  Failure add(Model& model, UserFile& file) override;
  Failure setTexture(Model& model, UserFile& file) override;
  std::vector<std::vector<std::string>> guesses(const Model& model) const override;

  // These take a file, and leave the model to be settled later.
  Failure takeSkinFile(const UserFile& file, bool goesByName);
  void takeScripts(Scripts more);
  Failure takeImage(Model& model, UserFile& file, std::string_view place);
  Failure takeClipFile(Model& model, const UserFile& file);
  // Another model: a part, an animation, or the one that this replaces. It may free the wardrobe.
  virtual Failure takeModel(Model& model, const UserFile& file) = 0;

  // Of the file that has the meshes, as the user spelt it. Other files are found from here.
  std::string home;
  std::vector<std::string> parts;      // the names of the files that have the meshes
  std::vector<NamedSurface> surfaces;  // one for each mesh
  bool prefersNumberedImages = false;  // "ogre_00_00.lmp" comes before "ogre.tga"

  std::vector<SkinFile> skinFiles;
  Scripts scripts;
  FileIndex imageNames;
  std::vector<Image> images;  // by their numbers in `imageNames`
  // Images that the user gave to a material, whatever it names.
  std::vector<std::pair<std::string, FileId>> chosen;
  std::optional<FileId> texture;  // and one for the first material, and all that lack their own
  std::optional<Replaced> replaced;
  bool wearsShaderNames = false;  // some image was found by a name that only the model has

 protected:
  // The clips that it has without a clip file.
  virtual ClipList ownClips(const Model& model) const = 0;
  virtual bool takesClipFiles(const Model& /*model*/) const { return true; }
  // A file of a kind that only this format has. None if it is not one.
  virtual std::optional<Failure> takeOther(Model& model, const UserFile& file) = 0;
  // As guesses(), for those files and the models.
  virtual std::vector<std::vector<std::string>> guessOwn(const Model& model) const = 0;

  // Takes `other` as the model that this one replaces, if it can be that.
  Failure takeReplaced(const Model& model, const Model& other);

 private:
  Failure addImage(Model& model, UserFile& file, bool isTexture);

  std::string clipFileName_;
  std::vector<uint8_t> clipFile_;
};

inline Wardrobe& wardrobeOf(const Model& model) {
  return static_cast<Wardrobe&>(*model.kit);
}

// Replaces the warning that has this code. An empty message leaves none.
void setWarning(Model& model, const char* code, std::string message);

// How these formats are coloured and lit.
Look lookOfNamedMaterials(const Model& model);

}  // namespace mdl
