#pragma once

#include "formats/builder.h"

// Finds and reads a model's .skin files. An error names the file and leaves everything as it was.
namespace mdl {

// A file that `goesByName` is taken for a numbered skin even if it names none of the surfaces.
Failure takeSkinFile(Builder& builder, const FileRef& file, bool goesByName);
void findSkinFiles(Builder& builder);

}  // namespace mdl
