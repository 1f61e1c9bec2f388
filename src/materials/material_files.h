#pragma once

#include "materials/material_build.h"
#include "materials/shader_script.h"

// Finds and reads the .skin files and the shader scripts of a model. An error names the file and
// leaves everything as it was.
namespace mdl {

// A file that `goesByName` is taken for a numbered skin even if it names none of the surfaces.
Failure takeSkinFile(Builder& builder, const FileRef& file, bool goesByName);
void findSkinFiles(Builder& builder);

// Adds a file's definitions to `scripts`, in the place of any that have the same names.
Failure takeScripts(Builder& builder, const FileRef& file, Scripts& scripts);
// The definitions in those files that define any of the model's materials.
Scripts findScripts(Builder& builder, std::string_view scriptFolders);

}  // namespace mdl
