#pragma once

#include <string>
#include <string_view>

#include "base/reader.h"

// Sorts the files that a user gave into models, archives and the rest.
namespace mdl {

// A Findable file or a Sound is of use only if a search comes to it, and only a browser plays
// sounds. Foreign is a model in a format that is not read.
enum class FileKind : uint8_t {
  Model,
  Archive,
  Companion,
  Findable,
  Sound,
  Foreign,
  Unrelated,
  Unknown
};

// A guess that spares reading each of the thousands of files in a mod.
FileKind kindFromName(std::string_view path);

// From the name and the first bytes. `isLoose` says that the user named this very file.
FileKind kindFromBoth(std::string_view path, Bytes start, bool isLoose);

}  // namespace mdl
