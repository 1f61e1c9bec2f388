#pragma once

#include "model/model.h"

// What the loaders of meshes that are bound to a skeleton share.
namespace mdl {

// Gives each of a mesh's normals a length of 1. Those that have none take their faces'.
void finishNormals(const Mesh& mesh, std::vector<SkinnedVertex>& vertices);

inline constexpr const char* kBadTriangles = "bad-triangles";
Diagnostic leftOutWarning(uint32_t triangles);

}  // namespace mdl
