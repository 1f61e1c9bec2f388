#pragma once

#include <glm/vec2.hpp>
#include <string>
#include <vector>

#include "base/problems.h"
#include "model/abilities.h"
#include "model/bounds.h"
#include "model/clip.h"
#include "model/construction.h"
#include "model/file_details.h"
#include "model/look.h"
#include "model/material.h"
#include "model/packed_vertices.h"
#include "model/skeleton.h"

// What every format loads into. Axes are the files' own: +X forward, +Y left, +Z up.
namespace mdl {

inline constexpr float kDefaultPoseSeconds = 0.1F;

// Where every vertex is at one moment: position = packed steps × scale + offset.
// For a model with a skeleton it is one frame of a sequence, and only `seconds` is filled in.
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
  bool hasDirections = false;  // its eight poses are a sprite's sides, and not moments
};

// A vertex with one of its places on the skin. A vertex on a seam has several.
struct Corner {
  uint32_t vertex = 0;
  glm::vec2 uv{0};  // (0, 0) is the top left of the skin; values outside 0–1 wrap
};

// Triangles that share a material.
struct Mesh {
  std::vector<Corner> corners;
  std::vector<uint32_t> indices;  // into corners; counter-clockwise seen from outside
  uint32_t material = 0;          // its own, which a skin may replace
  uint16_t bodyGroup = 0;
  uint16_t submodel = 0;  // of that group
  uint16_t limb = 0;
  bool isHidden = false;               // in every skin
  std::vector<glm::vec2> secondUvs{};  // for each corner, if any pass has a use for them
};

// Why a model is taken to be one game's, where its format does not say.
struct GameGuess {
  const char* words = nullptr;   // for the user; null if there is nothing to tell
  bool isFromColours = false;    // and so void if the model turns out to have its own palette
  bool needsNeighbours = false;  // the model alone would be taken otherwise
  bool isDefault = false;        // nothing showed whose it is, so its format's game stands in
};

// What only one format's own code needs to know of a model. Each such format derives from this.
struct FormatData {};

class Motion;

struct Model {
  std::string path;          // among the user's files, as they spelt it
  uint32_t vertexCount = 0;  // in each pose, shared by all meshes

  // Only the motion, its loader and the exporters read the four after it.
  const Motion* motion = nullptr;
  PackedVertices vertices;
  // In place of `vertices`. Copies of a model share these two, so clone one to change it.
  std::shared_ptr<Skeleton> skeleton;
  std::shared_ptr<Keys> keys;
  std::shared_ptr<const Mixer> mixer;

  std::vector<Pose> poses;
  std::vector<Frame> frames;
  std::vector<Mesh> meshes;
  std::vector<Material> materials;  // with none, every mesh is plain
  std::vector<Skin> skins;
  ClipList clips;

  std::vector<BodyGroup> bodyGroups;
  std::vector<Sequence> sequences;  // their poses follow each other
  std::vector<Controller> controllers;
  std::vector<Input> inputs;
  std::vector<Hitbox> hitboxes;
  std::vector<Socket> sockets;
  std::vector<Limb> limbs;
  Halves halves;
  int lodCount = 1;            // its levels of detail, of which `meshes` has one
  std::optional<Socket> hand;  // where a weapon that has no bones goes
  bool isWeapon = false;       // it is made to be seen in another's hand
  bool isCarrier = false;      // it is there for its bones or tags, and has next to no surface

  std::string_view game;        // the code of the game whose rules it follows
  std::string_view formatGame;  // and of the one whose format it is in
  // Some formats have rules of their own, whichever game uses them. This is then the one that does.
  const char* hostGame = nullptr;
  GameGuess guess;
  Look look;
  Palette palette{};
  std::string paletteFile;  // empty while the game's own palette stands in

  // What repair changed: every normal as the file has it, and the order of each triangle's corners.
  std::vector<NormalCode> storedNormals;
  bool wasInsideOut = false;

  FileDetails details;
  Construction construction;
  std::shared_ptr<FormatData> own;  // Copies of a model share this too.
  std::vector<Diagnostic> warnings;

  // The game that users are told of.
  std::string_view shownGame() const { return hostGame ? hostGame : game; }

  // These three are for packed poses. Posed, in src/animation, serves both kinds.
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

  // The number of what a mesh wears in a skin.
  uint32_t materialOf(const Mesh& mesh, int skin) const;
  // That material itself, or a plain one if the model has none.
  const Material& materialOn(const Mesh& mesh, int skin) const;

  bool shows(const Mesh& mesh, uint32_t body) const {
    return !mesh.isHidden &&
           (bodyGroups.empty() || bodyGroups[mesh.bodyGroup].choiceIn(body) == mesh.submodel);
  }
  // The least body number that shows any triangles, or 0.
  uint32_t firstBody() const;
  // As the file counts them.
  uint32_t trianglesIn(uint32_t body) const;
  uint32_t verticesIn(uint32_t body) const;

  std::span<const Bone> bones() const {
    return skeleton ? skeleton->bones : std::span<const Bone>();
  }
  // The first bone that has this key, or kNoBone.
  int boneNamed(std::string_view key) const;
  // Whether some bones are legs, and some are not.
  bool hasLegBones() const;
  // The number of the sequence that has a pose. There has to be one.
  uint32_t sequenceOf(uint32_t pose) const;
  // The first controller that an input drives, or null.
  const Controller* controllerOf(int input) const;

  // The number of the input that has this name, in any case.
  std::optional<size_t> inputNamed(std::string_view name) const;

  const Material& coverOf(int skin) const { return materials[skins[skin].cover]; }
  // How long a material takes to go through its images, or its passes' movement. 0 if it is still.
  static double loopSecondsOf(const Material& material);
  // Whether any material of a skin changes with time.
  bool changesIn(int skin) const;
  // The number of the frame that has a pose.
  uint32_t frameOf(uint32_t pose) const;

  // Whether the file gives each mesh its material for good, so that choosing a skin changes none.
  bool hasFixedMaterials() const { return !skins.empty() && skins[0].materials.empty(); }
  // Whether it names any image file at all.
  bool namesImages() const;
  // Whether any image takes its colours from `palette`.
  bool usesPalette() const;

  // Adds a material, and a skin that is just that.
  Material& addSkin();
  // Blends the materials that have translucent texels. Call it when images or inks have changed.
  void chooseBlend(Material& material) const;
};

}  // namespace mdl
