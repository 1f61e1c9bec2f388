#pragma once

#include "materials/modeldef.h"
#include "materials/skin_file.h"
#include "model/model.h"

// What a model keeps whose file names a material for each mesh, and has no images in it.
namespace mdl {

// What a file says of one of its meshes.
struct NamedSurface {
  std::string name;
  std::vector<std::string> shaders{};  // the first is its material; QSS takes more for more skins
  uint32_t number = 0;                 // in its file, with those that have no triangles
  uint32_t part = 0;                   // in NamedMaterials::parts
};

// What a model takes from the older one that an engine loads it in place of.
struct Original {
  std::string file;
  uint32_t frames = 0;
  uint32_t flags = 0;
  std::vector<Clip> clips{};         // they count in frames; none if its names say nothing
  std::vector<std::string> skins{};  // the names that the replacement's images are to have
  bool isQuake2 = false;
};

inline constexpr ClipSource kFromOriginal{"replaced", "the model that it replaces"};

struct NamedMaterials : FormatData {
  // Of the file that has the meshes, as the user spelt it. Other files are found from here.
  std::string home;
  std::vector<std::string> parts;      // the names of the files that have the meshes
  std::vector<NamedSurface> surfaces;  // one for each mesh
  bool prefersNumberedImages = false;  // "ogre_00_00.lmp" comes before "ogre.tga"

  // A build fills in the rest.
  bool ownsFolder = false;  // so a .skin file beside it is its own, whatever that is called
  std::vector<SkinFile> skinFiles;
  std::vector<ModeldefSkin> modeldefSkins;
  std::optional<ClipList> listedClips;  // from a table beside it, in the place of its own
  std::optional<Original> original;
  bool usesShaderNames = false;  // some image was found by a name that only the model has
};

inline NamedMaterials& namedMaterialsOf(const Model& model) {
  return static_cast<NamedMaterials&>(*model.own);
}

// For Format::finish, which is when a model has its path.
inline Failure setHome(Model& model) {
  namedMaterialsOf(model).home = model.path;
  namedMaterialsOf(model).parts = {std::string(path::name(model.path))};
  return {};
}

}  // namespace mdl
