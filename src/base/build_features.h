#pragma once

namespace mdl {

// What the games of this build need. Once it is linked these are constants, so a build for one game
// keeps none of the code that is for the others.
bool hasSkeletons();
bool hasPackedPoses();
bool hasKits();  // see model/kit.h
bool hasTags();
bool hasSprites();

// Whether a model can have a Stance.
inline bool hasStances() {
  return hasSkeletons() || hasTags();
}

// Whether a material can have a Finish, or a Blend that its file states.
inline bool hasFinishes() {
  return hasSkeletons() || hasKits();
}

}  // namespace mdl
