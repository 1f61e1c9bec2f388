#pragma once

#include "materials/material_build.h"
#include "rigs/rig.h"

// Joins a mesh and its animations, whichever of them was opened.
namespace mdl {

// For Game::build.
void buildRig(Builder& builder, const FormatRules& rules);

// For FormatRules::takePart. It takes an animation for a mesh, or the mesh for an animation.
Failure takeRigPart(Builder& builder, const FileRef& file);

// For an animation: takes the first of some meshes that it fits, trying the likeliest first.
void findMesh(Builder& builder, std::vector<FileId> meshes);

// For a mesh: takes those of some animations that are surely its own.
void findAnimations(Builder& builder, std::vector<FileId> animations);

// Warns of a mesh that is missing, and of animations that fit badly.
void warnOfRig(Builder& builder);

}  // namespace mdl
