#pragma once

#include "games/source/studio.h"

namespace mdl::source {

// A ".vvd" has a model's weighted vertices. This reads them from its bytes, which have to outlast
// it.
class Vvd {
 public:
  struct Vertex {
    SkinnedVertex bound;
    glm::vec2 uv;
    glm::vec4 tangent;  // as it is stored, so it may be no direction at all
  };

  static Result<Vvd> read(Bytes bytes);

  size_t size() const { return order_.size(); }
  // None if it has no usable place, or a bone from `boneCount` on.
  std::optional<Vertex> vertex(size_t number, size_t boneCount) const;

  uint32_t checksum = 0;

 private:
  Reader vertices_{{}};
  Reader tangents_{{}};
  std::vector<uint32_t> order_;  // the stored vertex for each of the model's numbers
};

}  // namespace mdl::source
