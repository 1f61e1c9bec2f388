#pragma once

#include "formats/builder.h"

// The files that Quake's engines and tools know by a model's name.
namespace mdl::quake {

// "ogre.mdl_0.tga" and its layers, or QuakeWorld's "textures/models/ogre_0.tga".
void findReplacementSkins(Builder& builder);

// Whether there is a replacement for the first skin, so that none has to be guessed.
bool hasReplacementSkin(const Builder& builder);

// A .framegroups file, or else QuakeC source named after the model.
void findClips(Builder& builder);

}  // namespace mdl::quake
