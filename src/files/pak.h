#pragma once

#include "files/archives.h"

// The PAK archives of Quake, Quake II and Hexen II. ArchiveFormat says what each function does.
namespace mdl {

bool isPak(Bytes start);
Result<Extent> findPakDirectory(Bytes start, uint64_t archiveSize);
Result<ArchiveDirectory> readPakDirectory(Bytes directory, uint64_t archiveSize);

}  // namespace mdl
