#pragma once

#include "companions/companion_search.h"

namespace mdl {

// Asks for a file that the model's wardrobe takes as another model.
void wantModelFile(CompanionSearch& search, FileId file);

// Once the files that have been asked for are in: finds the model that this one replaces, its clip
// file, its .skin files, the scripts that those need, the images, and a palette for those.
void thenDress(CompanionSearch& search);

// ".skin" and ".shader" files.
bool isWardrobeFileName(std::string_view path);

}  // namespace mdl
