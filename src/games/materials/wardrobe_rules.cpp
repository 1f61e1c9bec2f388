#include "games/materials/wardrobe_rules.h"

#include <algorithm>

#include "games/materials/wardrobe.h"

namespace mdl {

void addFrameCountRule(std::vector<Rule>& rules, const Model& model, bool allowsMore) {
  const std::optional<Replaced>& replaced = wardrobeOf(model).replaced;
  if (!replaced) return;
  const uint32_t frames = model.poseCount();
  rules.push_back(
      {"Frame count", join({frames}),
       join({allowsMore ? "at least " : "", replaced->frames, ", as in ", replaced->file}),
       frames == replaced->frames || (allowsMore && frames > replaced->frames)});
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
