#pragma once

#include "formats/builder.h"

// Tremulous and Warsow have players that are one model, with their clips in an animation.cfg.
namespace mdl::quake3 {

// These three are for the FormatRules of a model that is no part of a player in three.
void findOnePieceTable(Builder& builder);
std::optional<Failure> takeOnePieceTable(Builder& builder, const FileRef& file);
void wantOnePieceFiles(Builder& builder);

}  // namespace mdl::quake3
