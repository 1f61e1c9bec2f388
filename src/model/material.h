#pragma once

#include <glm/glm.hpp>
#include <string>
#include <vector>

#include "base/path.h"
#include "base/text.h"
#include "model/pass.h"
#include "model/pixel_shading.h"

namespace mdl {

// What a texel's alpha does.
enum class Blend : uint8_t {
  CutOut,    // the texel is there or it is not
  Blended,   // what is behind shows through
  Masked,    // cut out, where the last index of the image's own palette is a hole
  Additive,  // it brightens what is behind, so black is clear
  Hidden,
};

// Indices from `first` up to `end` in an image's own palette.
struct IndexRange {
  int first = 0;
  int end = 0;

  bool empty() const { return end <= first; }
  bool contains(int index) const { return index >= first && index < end; }
};

enum class Lighting : uint8_t { Shaded, Even, Unlit };

enum class Sides : uint8_t { Front, Back, Both };

// What a mesh is painted with, and how it is drawn. Its own fields name its main image, and are the
// one plain pass that most materials have.
struct Material {
  std::string name{};
  // Empty for a plain colour, and for an external image that has not been found.
  std::vector<SkinFrame> frames{};
  // Whether `name` is that of an image file.
  bool external = false;
  // The file that the image came from, if not the model.
  std::string file{};
  std::string folder{};  // of that file, among the user's
  // What shows where there is no image. Its alpha is the opacity, image or not.
  Rgba colour = Rgba::opaque(0x9a968f);
  Blend blend = Blend::CutOut;
  bool statesBlend = false;  // so the image's alpha has no say in `blend`
  Sides sides = Sides::Front;
  Lighting lighting = Lighting::Shaded;
  glm::vec2 uvScale{1};   // multiplies the corners' coordinates, where those are in texels
  bool reflects = false;  // it is a picture of a shiny ball, and normals stand in for coordinates
  bool isFixedBall = false;   // that picture is of the model's surroundings, and not the camera's
  bool clamps = false;        // its edges do not wrap
  bool hasThinLines = false;  // such as stalks or a net, and is otherwise clear
  bool followsPoses = false;  // it has a frame for each pose, and no clock of its own
  IndexRange top{};           // these take the player's two hues
  IndexRange bottom{};
  uint32_t flags = 0;  // as the file has them
  // If it has these, they are drawn instead. The plain pass is then the nearest that exports can
  // get.
  std::shared_ptr<const PassList> passes{};
  // If it has this, its one pass is lit for each pixel.
  std::shared_ptr<const PixelShading> shading{};

  bool isMissing() const { return external && frames.empty(); }
  // Exporters leave names such as "" and ".".
  bool namesFile() const { return !trim(path::name(name), ". ").empty(); }
};

// What a mesh has if its model has no materials.
const Material& plainMaterial();

// One choice of materials for a whole model.
struct Skin {
  uint32_t cover = 0;  // the material that stands for it in a list
  // What replaces each of the meshes' own materials. Empty if it leaves them as they are.
  std::vector<uint32_t> materials;
  std::string name{};       // if it has one of its own
  bool isDeferred = false;  // its files are on a web server, and are fetched when it is chosen
};

}  // namespace mdl
