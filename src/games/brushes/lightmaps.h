#pragma once

#include <glm/glm.hpp>
#include <vector>

#include "base/problems.h"
#include "model/image.h"

namespace mdl::brushes {

// Where a face's samples are in the light lump.
struct FaceLight {
  int32_t offset;  // negative for a face that no light reached
  int styles;      // each has a grid of its own, and they are added up
  bool isUnlit;    // as liquids and the sky are
};

// Lays the faces' grids of samples side by side in one image.
class Lightmaps {
 public:
  // Adds the place of each of a face's corners to `places`. Those are in samples until finish().
  Failure add(const FaceLight& light, const std::vector<glm::vec2>& texels,
              std::vector<glm::vec2>& places);
  // Call it once every face has been added.
  void finish(std::vector<glm::vec2>& places) const;

  // What is wrong with a light lump of this many samples, if anything is.
  std::optional<Diagnostic> faultOf(size_t samples) const;

  // A texel of 128 leaves a texture as it is. `light` has `channels` bytes for each sample: 1 or 3.
  Image image(Bytes light, size_t channels) const;

 private:
  struct Grid {
    FaceLight light;
    glm::uvec2 corner;
    glm::uvec2 size;

    bool hasSamples() const { return !light.isUnlit && light.offset >= 0 && light.styles > 0; }
    bool fitsIn(size_t samples) const {
      return light.offset + int64_t{light.styles} * size.x * size.y <=
             static_cast<int64_t>(samples);
    }
  };

  std::vector<Grid> grids_;
  glm::uvec2 next_{0};
  uint32_t height_ = 1;
};

}  // namespace mdl::brushes
