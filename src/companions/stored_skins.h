#pragma once

#include "companions/additions.h"

// Finds the skins of a model that names an image file for each.
namespace mdl {

// Puts an image that a search found in one slot of the model. A guess is announced.
void takeSkin(Builder& builder, FileId file, const SkinSlot& slot, bool isGuess = false);

// The warning for an image that stands in for the skin `name`, which is empty if the model has
// none.
Diagnostic guessWarning(std::string_view name, std::string_view image, std::string_view place = "");

// Says that an image stands in for a skin, or for the lack of one. Call it before placing that.
void announceGuess(Builder& builder, int skin, std::string_view imagePath);

// A model `isGuest` if it lies in another model's folder, as a player's weapon does.

// Searches the folders for the images that the model names. Says whether any of them is there.
bool findStoredSkins(Builder& builder, bool isGuest = false);

// Asks for each skin that is still missing by its likeliest names, as a web server needs.
void wantMissingSkins(Builder& builder, bool isGuest = false);

}  // namespace mdl
