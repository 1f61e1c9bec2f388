#pragma once

#include "formats/builder.h"
#include "materials/scripts.h"

// Finds and reads the scripts of a model. An error names the file and leaves everything as it was.
namespace mdl {

// Adds a file's definitions to `scripts`, in the place of any that have the same names.
Failure takeScripts(Builder& builder, const FileRef& file, Scripts& scripts);
// The definitions in those files that define any of the model's materials or their templates, and
// over them those that were `given`.
Scripts findScripts(Builder& builder, std::string_view scriptFolders, const Scripts& given);

// These are for MODELDEF too. One that the user gives has to be within the limit of size.
Result<std::string> readGivenScript(Builder& builder, const FileRef& file);
// One that a search comes to is read as far as that limit.
std::string decodeScript(Bytes bytes);
// Builder::summary(), with a warning for a file that is past it.
std::string_view summaryOfScript(Builder& builder, FileId id, std::string (*summarise)(Bytes));

}  // namespace mdl
