#pragma once

#include "formats/game.h"

// "nameT.mdl" has a model's textures, and "name01.mdl" and those after it have its sequences' keys.
namespace mdl::halflife {

// As in Format.
bool isPart(Bytes start);
std::string ownerOf(std::string_view name);
Failure whyNoModel(std::string_view name, Bytes bytes);

// How many of the sequences whose keys are in a group's file cannot be played.
size_t missingIn(const Model& model, uint32_t group);

// The likeliest name of the file that has its textures.
std::string textureFileName(const Model& model);

// Takes those of the model's parts that are there, and notes the rest as lacking.
void wantParts(Builder& builder);

// An error names the file and leaves the model as it was.
Failure takePart(Builder& builder, const FileRef& file);

std::vector<Diagnostic> warningsOfParts(const Model& model);

}  // namespace mdl::halflife
