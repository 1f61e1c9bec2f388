#pragma once

#include "files/file_index.h"

// Some models name their files by paths from a game's folder, such as "models/m_anm.mdl". Whatever
// the user has opened then counts as that folder. All paths here are normalised.
namespace mdl {

enum class Match : uint8_t {
  None,
  ByName,  // it has lost its folders, as a loose file has
  ByPath,
};

// Whether the file at `place` is the one that a game has at `wanted`. A file of that name elsewhere
// in a game's folder is another file.
Match matchOf(std::string_view place, std::string_view wanted);

// The best match that is at least `least`. Of several, it is the one whose path ends most like
// `wanted`, and then the one that is nearest to `home`.
std::optional<FileId> findInGame(const FileIndex& index, std::string_view wanted,
                                 std::string_view home, Match least);

}  // namespace mdl
