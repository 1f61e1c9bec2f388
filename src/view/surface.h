#pragma once

#include "model/model.h"
#include "view/scene.h"
#include "view/skin_texture.h"

// The colour rules: what a mesh is painted with, and how its texels become colours.
namespace mdl {

// What chrome needs to know of the camera, in a part's space. shaders/skinned.vert does the same.
struct Reflector {
  explicit Reflector(const Scene& scene, const Part& part);

  // The place on a picture of a shiny ball, upright as the camera sees it from the bone.
  glm::vec2 uvOf(const glm::vec3& normal, const glm::vec3& boneOrigin) const;
  // The place that a point reflects, on a picture of the surroundings as seen along X.
  glm::vec2 fixedUvOf(const glm::vec3& normal, const glm::vec3& point) const;

  glm::vec4 eye;  // w is 0 for a camera at infinity
  glm::vec4 right;
};

// The palette index at `step` (0 is darkest, 15 lightest) of a player colour.
int playerColourIndex(int colour, int step);

// The first skin that is not a missing image, or 0.
int firstPresentSkin(const Model& model);

struct Surface {
  const Model* model = nullptr;
  const SkinFrame* frame = nullptr;  // null: a plain colour
  int skin = 0;
  const Material* material = &plainMaterial();
  uint32_t materialNumber = 0;
  Blend blend = Blend::CutOut;
  size_t frameNumber = 0;
  glm::vec4 tint{1};  // multiplies the texel; alpha is opacity
  bool smooth = false;
  float lightGain = 0;  // multiplies the shade; 0 for no lighting
  Tone tone{};
  int firstFullbright = kPaletteSize;
  TextureOptions texture{};
  // Colour texels are multiplied by these to make the shirt and pants layers.
  glm::vec3 shirt{0};
  glm::vec3 pants{0};

  Shade shade() const;
  MaterialUse use() const { return {model, skin, materialNumber}; }
};

// Falls back to the first skin that has an image, as Quake II does, and then to a plain colour.
Surface surfaceOf(const Scene& scene, const Part& part, const Mesh& mesh);

// Material number `material`, whichever mesh wears it.
Surface surfaceOf(const Scene& scene, const Part& part, uint32_t material);

// The colour of each index of an indexed surface, with player colours and holes applied.
// Colours are premultiplied by alpha, so that blending texels leaks nothing from a hole.
Palette colourTable(const Surface& surface, const ViewState& view);

// Triangles are not sorted. Drawing the opaque texels first keeps most of the depth order right.
enum class Pass : uint8_t { Solid, Translucent, Additive, Edges };
inline constexpr Pass kPasses[] = {Pass::Solid, Pass::Translucent, Pass::Additive, Pass::Edges};

// Whether a pass draws any of a surface.
inline bool drawsIn(Pass pass, Blend blend, const ViewState& view) {
  if (pass == Pass::Edges) return view.wireframe;
  if (blend == Blend::Hidden) return false;
  if (blend == Blend::Additive) return pass == Pass::Additive;
  return pass == Pass::Solid || (pass == Pass::Translucent && blend == Blend::Blended);
}

// Which alphas a pass draws. shaders/model.frag gets the same three values.
struct AlphaTest {
  float least;
  float below;
  bool makesOpaque;
};

AlphaTest alphaTestFor(Pass pass, Blend blend);

inline constexpr glm::vec4 kEdgeColour(1, 0.9F, 0.7F, 0.6F);

// Whether any skin has texels that `shirt` and `pants` change.
bool hasPlayerColours(const Model& model);
// Whether any has a shirt or pants layer, which only a player would be given.
bool hasPlayerLayers(const Model& model);

}  // namespace mdl
