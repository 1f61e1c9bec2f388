#pragma once

#include "games/source/studio.h"

// Sliders, which the files call controllers, go through rules to give the weights of targets. Each
// morph then follows one target.
namespace mdl::source {

// `controllers` has a value for each of the studio's. Gives one from 0 to 1 for each of its morphs.
std::vector<float> morphWeights(const Studio& studio, std::span<const float> controllers);

// One for each of the studio's, with no moves yet.
std::vector<Morph> emptyMorphs(const Studio& studio);

// `vertices` has the model's number for each of the mesh's vertices, or kUnused.
inline constexpr uint32_t kUnused = UINT32_MAX;
void addMoves(const StudioMesh& mesh, std::span<const uint32_t> vertices,
              std::vector<Morph>& morphs);

}  // namespace mdl::source
