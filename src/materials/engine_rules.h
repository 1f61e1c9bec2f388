#pragma once

#include "formats/engine_limits.h"

// What the checks of MD3, MD5 and IQM have in common.
namespace mdl {

// For an engine that loads a model in place of another. Adds nothing if that other is not there.
// Spare frames do no harm.
void addFrameCountRule(std::vector<Rule>& rules, const Model& model);

// The most corners and triangles that any one mesh has.
uint32_t mostMeshVertices(const Model& model);
uint32_t mostMeshTriangles(const Model& model);

// A rule that fails.
inline Rule broken(const char* name, std::string value, std::string limit) {
  return {name, std::move(value), std::move(limit), false};
}

}  // namespace mdl
