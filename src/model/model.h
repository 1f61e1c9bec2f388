#pragma once

#include <glm/vec2.hpp>
#include <string>
#include <vector>

#include "base/diagnostic.h"
#include "model/bounds.h"
#include "model/construction.h"
#include "model/file_details.h"
#include "model/packed_vertices.h"
#include "model/skin.h"

// What every format loads into. Axes are the files' own: +X forward, +Y left, +Z up.
namespace mdl {

inline constexpr float kDefaultPoseSeconds = 0.1F;

// Where every vertex is at one moment: position = packed steps × scale + offset.
struct Pose {
  std::string name;
  glm::vec3 scale{1};
  glm::vec3 offset{0};
  float seconds = kDefaultPoseSeconds;
  Bounds bounds{};  // measured from the vertices, since stored boxes can be wrong
};

// What game code counts: one pose, or a group of poses that loops by itself.
struct Frame {
  uint32_t firstPose = 0;
  uint32_t poseCount = 1;
  bool isGroup = false;
};

// A vertex with one of its places on the skin. A vertex on a seam has several.
struct Corner {
  uint32_t vertex = 0;
  glm::vec2 uv{0};  // (0, 0) is the top left of the skin; values outside 0–1 wrap
};

// Triangles that share a skin.
struct Mesh {
  static constexpr int kChosenSkin = -1;

  std::vector<Corner> corners;
  std::vector<uint32_t> indices;  // into corners; counter-clockwise seen from outside
  int skin = kChosenSkin;         // a skin number, or whichever skin the user chose
};

// Whose conventions a model follows for colours, flags, skin files and frame numbers.
enum class Game : uint8_t { Quake, Hexen2, Quake2, GameStudio };

// Which texels of an indexed skin let the background through.
enum class Transparency : uint8_t { None, HoleAt255, HoleAt0, OddTranslucent, AlphaInLowBits };

struct Model {
  uint32_t vertexCount = 0;  // in each pose, shared by all meshes
  PackedVertices vertices;
  std::vector<Pose> poses;
  std::vector<Frame> frames;
  std::vector<Mesh> meshes;
  std::vector<Skin> skins;

  Game game = Game::Quake;
  Palette palette = quakePalette();
  int firstFullbright = kPaletteSize;  // indices from here on ignore light
  Transparency transparency = Transparency::None;
  float spinDegreesPerSecond = 0;  // pickups turn about Z, anticlockwise from above

  FileDetails details;
  Construction construction;
  std::vector<Diagnostic> warnings;

  size_t vertexIndex(uint32_t pose, uint32_t vertex) const {
    return size_t{pose} * vertexCount + vertex;
  }
  glm::vec3 position(uint32_t pose, uint32_t vertex) const {
    return vertices[vertexIndex(pose, vertex)].steps() * poses[pose].scale + poses[pose].offset;
  }
  glm::vec3 normal(uint32_t pose, uint32_t vertex) const {
    return decodeNormal(vertices[vertexIndex(pose, vertex)].normal);
  }
  uint32_t poseCount() const { return static_cast<uint32_t>(poses.size()); }
};

}  // namespace mdl
