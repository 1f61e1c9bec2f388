#pragma once

#include "files/files.h"

namespace mdl {

// The model that a download is about: a player and not his weapons, or the weapon as its holder
// sees it. Among many unrelated ones it is the first. `models` is in the order of a list.
FileId mainModelOf(const Files& files, const std::vector<FileId>& models);

}  // namespace mdl
