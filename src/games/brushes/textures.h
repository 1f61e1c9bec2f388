#pragma once

#include "model/model.h"

namespace mdl::brushes {

// Gives a model a material for each texture of its file.
class Textures {
 public:
  explicit Textures(Model& model) : model_(model) {}

  Failure read(Reader lump);
  // The material that a face which names a slot wears. For an animation, it is the first frame's.
  uint32_t materialFor(int32_t slot);
  // What its coordinates are divided by, whatever image replaces it.
  glm::vec2 sizeOf(uint32_t material) const { return sizes_[material]; }

 private:
  Model& model_;
  std::vector<std::optional<uint32_t>> slots_;  // some are empty, and still take a number
  std::vector<glm::vec2> sizes_;
  std::optional<uint32_t> grey_;
};

// The materials that make up the animation which this one is a frame of, in order. Just that one if
// it is none.
std::vector<uint32_t> cycleOf(const Model& model, uint32_t material);

// Whether an animation's frames do not count up from its first without a gap.
bool hasGap(const Model& model, const std::vector<uint32_t>& cycle);

}  // namespace mdl::brushes
