#include "materials/engine_rules.h"

#include <algorithm>

#include "materials/named_materials.h"

namespace mdl {

void addFrameCountRule(std::vector<Rule>& rules, const Model& model) {
  const std::optional<Original>& original = namedMaterialsOf(model).original;
  if (!original) return;
  rules.push_back({"Frame count", join({model.poseCount()}),
                   join({"at least ", original->frames, ", as in ", original->file}),
                   model.poseCount() >= original->frames});
}

uint32_t mostMeshVertices(const Model& model) {
  size_t most = 0;
  for (const Mesh& mesh : model.meshes) most = std::max(most, mesh.corners.size());
  return static_cast<uint32_t>(most);
}

uint32_t mostMeshTriangles(const Model& model) {
  size_t most = 0;
  for (const Mesh& mesh : model.meshes) most = std::max(most, mesh.indices.size() / 3);
  return static_cast<uint32_t>(most);
}

}  // namespace mdl
