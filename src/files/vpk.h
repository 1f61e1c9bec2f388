#pragma once

#include "files/archives.h"

// The VPK archives of Source games, versions 1 and 2. ArchiveFormat says what the first three do.
namespace mdl {

bool isVpk(Bytes start);
Result<Extent> findVpkDirectory(Bytes start, uint64_t archiveSize);
Result<ArchiveDirectory> readVpkDirectory(Bytes directory, uint64_t archiveSize);

// A set is "name_dir.vpk", which lists the files, and parts such as "name_000.vpk", which hold
// them.
struct VpkPart {
  std::string directoryPath;
  int number = 0;
};

// Goes by the name alone, since a part has no header.
std::optional<VpkPart> vpkPartNamed(std::string_view path);
std::string vpkPartPath(std::string_view directoryPath, int number);

}  // namespace mdl
