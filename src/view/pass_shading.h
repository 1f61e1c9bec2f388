#pragma once

#include "view/surface.h"

// The vertices of a mesh that has a list of passes. As in Quake III, each pass's coordinates and
// colours are worked out for each vertex on the CPU, and so both renderers get the very same ones.
namespace mdl {

// shaders/pass.vert reads this layout.
struct PassVertex {
  glm::vec3 position;  // in the space of the mesh's limb
  glm::vec2 uv;
  glm::vec4 colour;
};

// A mesh as it is at one moment. Deforms change it.
struct MeshShape {
  std::vector<glm::vec3> positions;
  std::vector<glm::vec3> normals;
  std::vector<glm::vec2> uvs;
  std::vector<uint32_t> indices;
};

// What a renderer is to draw, once for each pass of each mesh.
struct PassDraw {
  const Part& part;
  const Pass& pass;
  Surface surface;
  glm::mat4 toClip;
  const std::vector<PassVertex>& vertices;
  const std::vector<uint32_t>& indices;
};

// It keeps its lists from one frame to the next, so that playing allocates nothing.
class PassShading {
 public:
  // Calls `draw` for each pass of each mesh of the scene that has a list of them, in order.
  template <typename Draw>
  void forEach(const Scene& scene, Draw draw) {
    list(scene);
    for (const Item& item : items_) {
      pose(scene, item);
      for (const Pass& pass : item.material->passes->passes) {
        if (pass.isLightmap && !scene.view->lit) continue;
        shade(scene, item, pass);
        draw(PassDraw{*item.part, pass, surfaceOf(scene, *item.part, *item.material, pass), toClip_,
                      vertices_, shape_.indices});
      }
    }
  }

 private:
  struct Item {
    const Part* part;
    const Mesh* mesh;
    const Material* material;
  };

  void list(const Scene& scene);
  void pose(const Scene& scene, const Item& item);
  void shade(const Scene& scene, const Item& item, const Pass& pass);
  glm::vec2 firstUvOf(const Item& item, const Pass& pass, size_t vertex) const;
  glm::vec3 towardsEye(size_t vertex) const;

  std::vector<Item> items_;
  std::optional<Posed> posed_;
  const Part* posedPart_ = nullptr;
  // These three are for the space of the mesh's limb.
  glm::mat4 toClip_{1};
  glm::vec4 eye_{0};
  glm::vec3 toLight_{0};
  MeshShape shape_;
  std::vector<PassVertex> vertices_;
};

}  // namespace mdl
