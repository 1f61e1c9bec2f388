#pragma once

#include "companions/companion_search.h"

// The kinds of companion that several games have.
namespace mdl {

// An image for one slot of the model. A guess is announced.
void wantSkin(CompanionSearch& search, FileId file, const SkinSlot& slot, bool isGuess = false);

// Says that an image stands in for a skin, or for the lack of one. Call it before placing that.
void announceGuess(Model& model, int skin, std::string_view imagePath);

// Whether there is a replacement for the first skin, so that none has to be guessed.
bool hasReplacementSkin(const CompanionSearch& search);

// The images that the model names. Says whether any of them is there.
bool wantStoredSkins(CompanionSearch& search);

// "ogre.mdl_0.tga" and its layers, or QuakeWorld's "textures/models/ogre_0.tga".
void wantReplacementSkins(CompanionSearch& search);

// A .framegroups file, or else QuakeC source named after the model.
void wantClipFile(CompanionSearch& search);

}  // namespace mdl
