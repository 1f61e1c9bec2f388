#pragma once

#include <array>
#include <cstdint>
#include <glm/glm.hpp>
#include <glm/gtc/quaternion.hpp>
#include <memory>
#include <string>
#include <vector>

#include "model/bounds.h"
#include "model/clip.h"

namespace mdl {

// A bone's place in its parent's space: scaled, then turned, then moved.
struct Joint {
  glm::vec3 position{0};
  glm::quat rotation{1, 0, 0, 0};
  glm::vec3 scale{1};

  glm::mat4 matrix() const {
    const glm::mat3 turn = glm::mat3_cast(rotation);
    return {glm::vec4(turn[0] * scale.x, 0), glm::vec4(turn[1] * scale.y, 0),
            glm::vec4(turn[2] * scale.z, 0), glm::vec4(position, 1)};
  }
};

inline constexpr int kNoBone = -1;

struct Bone {
  std::string name;
  std::string key;           // the name in lower case, by which a held model finds the bone
  int parent = kNoBone;      // always an earlier bone
  Joint rest{};              // where a sequence without keys leaves it
  glm::mat4 inverseBind{1};  // from the space of the vertices into its own
  bool isLeg = false;        // a second clip may drive it
};

// In the model's space, as it was when the mesh was bound. shaders/skinned.vert reads this layout.
struct SkinnedVertex {
  glm::vec3 position{0};
  glm::vec3 normal{0, 0, 1};
  glm::vec4 weights{1, 0, 0, 0};  // they add up to 1
  std::array<uint8_t, 4> bones{};
};

// One bone's share in a vertex. `place` is in the bone's space, and times the share, which is its
// w.
struct Weight {
  glm::vec4 place{0};
  uint32_t bone = 0;
};

// Something that game code does as play passes a frame. None changes the pose.
struct Event {
  uint32_t frame = 0;
  int32_t number = 0;
  std::string option;
};

// What an input from 0 to 1 stands for. It is only a label.
struct Range {
  float start = 0;
  float end = 0;
  bool isAngle = false;  // in degrees; otherwise in the game's units
};

struct Sequence {
  Clip clip;
  // It may be several animations in a grid, which the two aim inputs mix.
  glm::uvec2 blends{1};
  std::array<Range, 2> aims{};
  std::vector<Event> events{};
  int32_t activity = 0;   // what the game's monsters use it for
  glm::vec3 movement{0};  // how far it would travel, if it plays on the spot
};

// Game code turns heads and turrets with four inputs, and speech moves a mouth with a fifth.
inline constexpr int kMouthInput = 4;

struct Controller {
  int bone = kNoBone;
  int input = 0;
  Range range{};
};

// What is added to the keys. At 0, each leaves the pose as it was animated.
struct Adjustments {
  glm::vec4 controllers{0};  // in the units of each input's first controller
  float mouth = 0;           // up to 1

  bool operator==(const Adjustments&) const = default;
};

// A box in a bone's space.
struct Hitbox {
  int bone = 0;
  int32_t group = 0;
  Bounds box{};
};

// Where game code puts a muzzle flash or a beam, in a bone's space.
struct AttachmentPoint {
  int bone = 0;
  glm::vec3 position{0};
};

struct Submodel {
  std::string name;
  uint32_t triangles = 0;
  uint32_t vertices = 0;  // as the file counts them
  uint32_t normals = 0;
};

// Shows exactly one of its submodels. A single body number chooses for every part.
struct BodyPart {
  std::string name;
  uint32_t base = 1;
  std::vector<Submodel> submodels{};  // at least one

  uint32_t choiceIn(uint32_t body) const { return body / base % submodels.size(); }
};

struct Skeleton;

// A skeleton's keys, kept as compactly as its format has them.
class Keys {
 public:
  struct Place {
    uint32_t sequence;
    uint32_t blend;  // along the rows of the sequence's grid
    uint32_t frame;
  };

  Keys() = default;
  Keys(const Keys&) = delete;
  Keys& operator=(const Keys&) = delete;
  virtual ~Keys() = default;

  // Only for a sequence whose clip is not missing. It allocates nothing.
  virtual Joint jointAt(const Skeleton& skeleton, const Place& place, uint32_t bone,
                        const Adjustments& adjustments) const = 0;
};

// What a model that is posed on demand has in place of packed poses.
struct Skeleton {
  std::vector<Bone> bones;
  std::vector<SkinnedVertex> vertices;  // one for each corner of each mesh, in their order
  std::vector<Sequence> sequences;      // at least one; their poses follow each other
  std::unique_ptr<Keys> keys;
  std::vector<BodyPart> bodyParts;
  std::vector<Controller> controllers;
  std::vector<Hitbox> hitboxes;
  std::vector<AttachmentPoint> attachments;

  // Empty unless four bones and one bind pose cannot say where some vertex goes. Then these decide
  // for every vertex, each of which has the first and the count of its own.
  std::vector<Weight> weights;
  std::vector<glm::uvec2> weightRuns;

  bool hasFreeWeights() const { return hasKits() && !weights.empty(); }

  // The number of the sequence that has a pose.
  uint32_t sequenceOf(uint32_t pose) const;
  // The least body number that shows any triangles, or 0.
  uint32_t firstBody() const;
  // One of a submodel's counts, summed over those that a body shows.
  uint32_t countIn(uint32_t body, uint32_t Submodel::*count) const;
  // The first controller that an input drives, or null.
  const Controller* controllerOf(int input) const;
  // Whether some bones are legs, and some are not.
  bool hasLegs() const;
  // The first bone that is named like `other`, or kNoBone.
  int namesakeOf(const Bone& other) const;
};

}  // namespace mdl
