#pragma once

#include "companions/companion_search.h"

// The kinds of companion that several games have.
namespace mdl {

// An image for one slot of the model.
void wantSkin(CompanionSearch& search, FileId file, const SkinSlot& slot);

// The images that the model names. Says whether any of them is there.
bool wantStoredSkins(CompanionSearch& search);

// "ogre.mdl_0.tga" and its layers.
void wantReplacementSkins(CompanionSearch& search);

// A .framegroups file, or else QuakeC source named after the model.
void wantClipFile(CompanionSearch& search);

}  // namespace mdl
