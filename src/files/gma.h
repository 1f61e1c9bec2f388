#pragma once

#include "files/archives.h"

// The add-ons of Garry's Mod. ArchiveFormat says what each function does.
namespace mdl {

bool isGma(Bytes start);
Result<Extent> findGmaDirectory(Bytes start, uint64_t archiveSize);
Result<ArchiveDirectory> readGmaDirectory(Bytes directory, uint64_t archiveSize);

// Plain LZMA, in which older Workshop downloads are wrapped.
bool isLzma(Bytes start);

}  // namespace mdl
