#pragma once

#include "formats/builder.h"
#include "materials/modeldef.h"

// Finds the skins that MODELDEF files give a model, each once. `home` is the normalised path of the
// file that has its meshes.
namespace mdl {

// Whether a file is named as a MODELDEF, or as one that a MODELDEF is likely to include.
bool mayBeModeldef(std::string_view path);

// From those in the folders above the model, and whatever they include.
std::vector<ModeldefSkin> findModeldefSkins(Builder& builder, std::string_view home);

// For a file that the user gave, which may be an included one. An error names the file.
bool isModeldef(const FileRef& file, Bytes start);
Result<std::vector<ModeldefSkin>> takeModeldef(Builder& builder, const FileRef& file,
                                               std::string_view home);

}  // namespace mdl
