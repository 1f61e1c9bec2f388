#pragma once

#include "formats/game.h"

// The models among many files.
namespace mdl {

ModelRole roleOf(const FileIndex& index, FileId model);

// Whether so many models have its name that the name does not say which this is.
bool hasSharedName(const Model& model);

void sortByPath(const FileIndex& index, std::vector<FileId>& files);

// Puts models in the order in which to list them, and drops those that another overrides.
std::vector<FileId> listModels(const FileIndex& index, std::vector<FileId> models);

// The model that `entry` names: by its whole path, or by the end of it, in any case.
std::optional<FileId> findEntry(const FileIndex& index, const std::vector<FileId>& models,
                                std::string_view entry);

// The models that stand for each other in a game, with this one among them: the original, then
// those that engines load in its place. Empty if there is just the one.
std::vector<FileId> alternativesOf(const FileIndex& index, FileId model);

}  // namespace mdl
