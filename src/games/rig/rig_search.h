#pragma once

#include "companions/companion_search.h"

namespace mdl {

// Both take the files beside the model that might fit, and go by their joints.

// For an animation that was opened. Tries the meshes in turn, first those that its name starts
// with, and then calls `next` whether one fitted or not.
void findMesh(CompanionSearch& search, std::vector<FileId> meshes,
              const std::function<void()>& next);

// For a mesh that was opened.
void considerAnimations(CompanionSearch& search, std::vector<FileId> animations);

}  // namespace mdl
