#pragma once

#include <string>
#include <string_view>
#include <vector>

// Paths inside the set of files that a user gave. They are only ever compared, never opened.
namespace mdl::path {

// A folder that engines lay over the one that holds it, as they would a PK3.
bool isOverlayFolder(std::string_view name);

// The form in which paths are compared: lower case, "/" between names, no drive letter, and "." and
// ".." resolved. A ".." that would climb above the top is dropped, and so is an overlay folder.
std::string normalise(std::string_view path);

// For "progs/ogre.mdl": "progs/", "ogre.mdl", "ogre" and "mdl". A leading dot starts no extension.
std::string_view folder(std::string_view path);
std::string_view name(std::string_view path);
std::string_view stem(std::string_view path);
std::string_view extension(std::string_view path);

// "a/b/" gives "a/", and "a/" gives "".
std::string_view parent(std::string_view folder);

// A file's folder, then each one above it, ending with the top (""). A ZIP's names can be thousands
// of folders deep, and no mod is, so it skips to the top after a while.
std::vector<std::string_view> foldersAbove(std::string_view path);

// How many characters two paths start with alike.
size_t sharedStart(std::string_view a, std::string_view b);

// Orders names as people count, so that "pak2" comes before "pak10".
bool naturallyBefore(std::string_view a, std::string_view b);

}  // namespace mdl::path
