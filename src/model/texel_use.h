#pragma once

#include <vector>

#include "model/model.h"

namespace mdl {

// The triangles that an image is painted on: those that wear `material` in `skin`.
struct MaterialUse {
  const Model* model = nullptr;
  int skin = 0;
  uint32_t material = 0;

  bool include(const Mesh& mesh) const {
    return model->skins.empty() || model->materialOf(mesh, skin) == material;
  }
};

enum TexelUse : uint8_t {
  kUnused,
  kGrazed,  // a triangle overlaps the texel, but not its centre
  kShown,
};

// A TexelUse for each texel. All are shown if the triangles cover the image many times over.
std::vector<uint8_t> findTexelUses(const Image& image, const MaterialUse& use);

}  // namespace mdl
