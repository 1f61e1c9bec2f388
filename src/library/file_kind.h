#pragma once

#include <string>
#include <string_view>

#include "base/reader.h"

// Sorts the files that a user gave into models, archives and the rest.
namespace mdl {

// Foreign is a model in a format that is not read.
enum class FileKind : uint8_t {
  Model,
  Pak,
  Zip,
  Companion,
  UnreadImage,
  Foreign,
  Unrelated,
  Unknown
};

// A guess that spares reading each of the thousands of files in a mod.
FileKind kindFromName(std::string_view path);

// From the first kProbeBytes. Model, Pak, Zip, Unknown, or Companion for a piece of a model.
FileKind kindFromContent(Bytes start);

// From the name and the first bytes. `isLoose` says that the user named this very file.
FileKind kindFromBoth(std::string_view path, Bytes start, bool isLoose);

inline bool isArchive(FileKind kind) {
  return kind == FileKind::Pak || kind == FileKind::Zip;
}

// Whether a game lays an archive of this name over its folder.
bool isGameArchiveName(std::string_view path);

// The folder in which an archive's files appear. A game lays its PAKs and PK3s over their own
// folder. Any other ZIP is a folder of its own, since two downloads may well both hold a
// "tris.md2".
std::string mountPoint(std::string_view archivePath, FileKind kind);

}  // namespace mdl
