#pragma once

#include "animation/posed.h"

namespace mdl {

class SkinnedMotion : public Motion {
 public:
  void placeJoints(const Posed& posed, const PoseInputs& inputs, const Posed* holder,
                   Joints& joints) const override;
  void placeInParents(const Model& model, const PoseBlend& poses, const PoseInputs& inputs,
                      std::span<Joint> joints) const override;
  void placeVertices(const Posed& posed, uint32_t first, std::span<glm::vec3> out) const override;
  glm::vec3 normal(const Posed& posed, uint32_t vertex) const override;
  std::vector<VertexRun> runsOnShow(const Posed& posed) const override;
  size_t jointCost(const Model& model) const override;

 protected:
  // May change the places of a held model's bones in their parents' spaces.
  virtual void suitToHolder(const Model& /*model*/, const Model& /*holder*/,
                            std::span<Joint> /*joints*/) const {}
};

}  // namespace mdl
