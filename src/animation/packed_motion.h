#pragma once

#include "animation/playback.h"

// A vertex between two packed poses, in the space that they are stored in.
namespace mdl {

inline glm::vec3 blendedPosition(const Model& model, const PoseBlend& poses, uint32_t vertex) {
  const glm::vec3 point = model.position(poses.from, vertex);
  if (poses.amount == 0) return point;
  return glm::mix(point, model.position(poses.to, vertex), poses.amount);
}

// It may be of any length.
inline glm::vec3 blendedNormal(const Model& model, const PoseBlend& poses, uint32_t vertex) {
  return glm::mix(model.normal(poses.from, vertex), model.normal(poses.to, vertex), poses.amount);
}

}  // namespace mdl
