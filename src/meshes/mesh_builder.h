#pragma once

#include <array>
#include <vector>

#include "model/model.h"

namespace mdl {

// Files index positions and texture coordinates separately; a GPU wants one index for both.
// This gives each distinct pair one corner.
class MeshBuilder {
 public:
  // Corners come clockwise, as all these formats store them. Their vertices must exist.
  void addTriangle(const std::array<Corner, 3>& corners);

  bool empty() const { return mesh_.indices.empty(); }
  Mesh take() { return std::move(mesh_); }

 private:
  uint32_t& slotFor(const Corner& corner);
  uint32_t indexOf(const Corner& corner);

  Mesh mesh_;
  std::vector<uint32_t> slots_;  // an open-addressed hash table of corner indices
};

// The middle of texel (s, t), which is where the games sample.
inline glm::vec2 texelCentre(float s, float t, const glm::vec2& skinSize) {
  return (glm::vec2(s, t) + 0.5F) / skinSize;
}

// Reads the triangles of MD2 and MDL3 to MDL5: three u16 vertices, then three u16 indices into
// pairs of i16 texel coordinates. Triangles with a vertex that does not exist are left out.
void addIndexedTriangles(Model& model, Reader triangles, const Reader& coordinates,
                         const glm::vec2& skinSize);

// Compares the meshes with what the file states. A warning if triangles were left out, and an error
// if there are none.
Failure checkKeptTriangles(Model& model);

}  // namespace mdl
