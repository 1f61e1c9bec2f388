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

// The part's own skin, or else that one.
int skinToShow(const Part& part);

// From 0 to 1.
float lightLevelOf(const Scene& scene);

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
  bool clamps = false;
  bool thickens = false;    // its thin lines, where they would be thinner than a pixel
  bool hasMipmaps = false;  // for an indexed image, those are true colours from half its size down
  bool isFullbrights = false;  // other indices are clear
  float lightGain = 0;         // multiplies the shade; 0 for no lighting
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

// The image of one of a material's passes, at the part's time. It is unlit, and has straight alpha.
Surface surfaceOf(const Scene& scene, const Part& part, const Material& material, const Pass& pass);

// The colour of each index of an indexed surface, with player colours and holes applied.
// Colours are premultiplied by alpha, so that blending texels leaks nothing from a hole.
Palette colourTable(const Surface& surface, const ViewState& view);

// Plain materials are drawn in these sweeps. Their triangles are not sorted, and drawing the opaque
// texels first keeps most of the depth order right. Lists of passes come straight after the first.
enum class Sweep : uint8_t { Solid, Translucent, Additive, Edges };
inline constexpr Sweep kSweeps[] = {Sweep::Solid, Sweep::Translucent, Sweep::Additive,
                                    Sweep::Edges};

// Whether a sweep draws any of a surface.
inline bool drawsIn(Sweep sweep, const Surface& surface, const ViewState& view) {
  const Blend blend = surface.blend;
  if (sweep == Sweep::Edges) return view.wireframe;
  if (blend == Blend::Hidden || surface.material->passes) return false;
  if (blend == Blend::Additive) return sweep == Sweep::Additive;
  return sweep == Sweep::Solid || (sweep == Sweep::Translucent && blend == Blend::Blended);
}

// Which alphas a sweep draws. shaders/model.frag gets the same three values.
struct AlphaTest {
  float least;
  float below;
  bool makesOpaque;
};

AlphaTest alphaTestFor(Sweep sweep, Blend blend);

inline constexpr glm::vec4 kEdgeColour(1, 0.9F, 0.7F, 0.6F);

// Whether any skin has texels that `shirt` and `pants` change.
bool hasPlayerColours(const Model& model);
// Whether any has a shirt or pants layer, which only a player would be given.
bool hasPlayerLayers(const Model& model);

}  // namespace mdl
