#pragma once

#include <string_view>
#include <vector>

#include "base/reader.h"
#include "files/file_index.h"

// Sorts the files that a user gave into models, archives and the rest.
namespace mdl {

// Foreign is a model in a format that is not read.
enum class FileKind : uint8_t { Model, Pak, Zip, Companion, Foreign, Unrelated, Unknown };

// A guess that spares reading each of the thousands of files in a mod.
FileKind kindFromName(std::string_view path);

// Model, Pak, Zip or Unknown.
FileKind kindFromContent(Bytes start);

// The folder in which an archive's files appear. A game lays its PAKs and PK3s over their own
// folder. Any other ZIP is a folder of its own, since two downloads may well both hold a
// "tris.md2".
std::string mountPoint(std::string_view archivePath, FileKind kind);

// Puts models in the order in which to list them, and drops those that another overrides.
std::vector<FileId> listModels(const FileIndex& index, std::vector<FileId> models);

}  // namespace mdl
