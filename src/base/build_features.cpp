#include "base/build_features.h"

#include "build.h"

// This file is compiled once for each build, with the build.h that CMake writes for it.
namespace mdl {

bool hasSkeletons() {
  return kHasSkeletons;
}
bool hasPackedPoses() {
  return kHasPackedPoses;
}

bool hasKits() {
  return kHasKits;
}

bool hasTags() {
  return kHasTags;
}

bool hasSprites() {
  return kHasSprites;
}

}  // namespace mdl
