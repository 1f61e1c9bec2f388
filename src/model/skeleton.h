#pragma once

#include <array>
#include <cstdint>
#include <glm/glm.hpp>
#include <glm/gtc/quaternion.hpp>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "model/abilities.h"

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

// What is added to the keys. At 0, each leaves the pose as it was animated.
struct Adjustments {
  glm::vec4 controllers{0};  // in the units of each input's first controller
  float mouth = 0;           // up to 1

  bool operator==(const Adjustments&) const = default;
};

struct Model;

// A skeleton's keys, kept as compactly as its format has them.
class Keys {
 public:
  struct Place {
    uint32_t sequence;
    uint32_t blend;  // along the rows of the sequence's grid
    uint32_t frame;
  };

  virtual ~Keys() = default;

  // Only for a sequence whose clip is not missing. It allocates nothing.
  virtual Joint jointAt(const Model& model, const Place& place, uint32_t bone,
                        const Adjustments& adjustments) const = 0;

  // The memory that the keys take beyond the size of their file.
  virtual uint64_t unpackedBytes() const { return 0; }
};

// In place of Keys, for a format that mixes its animations by rules of its own.
// `inputs` has a value for each of the model's.
class Mixer {
 public:
  virtual ~Mixer() = default;

  // Places every bone in its parent's space. It is only for a sequence whose clip is not missing,
  // and allocates nothing. With no `inputs`, all are at rest.
  virtual void mix(const Model& model, uint32_t sequence, float frame,
                   std::span<const float> inputs, std::span<Joint> joints) const = 0;

  // How much of each of the skeleton's morphs there is.
  virtual std::vector<float> weighMorphs(std::span<const float> inputs) const = 0;
};

// Changes some vertices before the bones move them.
struct Morph {
  struct Move {
    uint32_t vertex;
    glm::vec3 position;
    glm::vec3 normal;
  };

  std::string name;
  std::vector<Move> moves{};
};

// What a model that is posed on demand has in place of packed poses.
struct Skeleton {
  std::vector<Bone> bones;
  std::vector<SkinnedVertex> vertices;  // one for each corner of each mesh, in their order
  bool mayScale = false;                // its joints may scale, and unevenly
  // Empty unless four bones and one bind pose cannot say where some vertex goes. Then these decide
  // for every vertex, each of which has the first and the count of its own.
  std::vector<Weight> weights;
  std::vector<glm::uvec2> weightRuns;
  // For each vertex, or for none: the way in which u grows. v grows along w × (normal × that).
  std::vector<glm::vec4> tangents{};
  std::vector<Morph> morphs{};
};

}  // namespace mdl
