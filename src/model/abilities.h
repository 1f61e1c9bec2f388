#pragma once

#include <algorithm>
#include <array>
#include <glm/glm.hpp>
#include <optional>
#include <string>
#include <vector>

#include "model/bounds.h"
#include "model/clip.h"

// What only some models have. Each is a list on the Model, which is empty where there is none.
namespace mdl {

inline constexpr int kNoBone = -1;

struct Submodel {
  std::string name;
  uint32_t triangles = 0;
  uint32_t vertices = 0;  // as the file counts them
  uint32_t normals = 0;
};

// Shows exactly one of its submodels. A single body number chooses for every group.
struct BodyGroup {
  std::string name;
  uint32_t base = 1;
  std::vector<Submodel> submodels{};  // at least one

  uint32_t choiceIn(uint32_t body) const { return body / base % submodels.size(); }
};

// A place where another model can hang, or where game code puts a muzzle flash or a beam.
struct Socket {
  std::string name{};  // empty if it is known by its number
  uint32_t bone = 0;   // or limb, in whose space it is
  glm::vec3 position{0};
  // A tag has a place and axes of its own in each pose, instead of `position`.
  std::vector<glm::mat4x3> places{};
  glm::mat3 axes{1};
};

inline constexpr int kNoSocket = -1;

// A run of vertices that came in a file of its own, and is in that file's space.
struct Limb {
  std::string file;
  uint32_t firstVertex = 0;
  int parent = -1;                 // an earlier limb
  int socket = kNoSocket;          // of that parent; without one, it shares the parent's origin
  bool isLegs = false;             // it has a clock of its own
  std::vector<uint32_t> frames{};  // the one of its file that each pose has
};

// Which limbs a clip moves.
enum class Drive : uint8_t { Both, Torso, Legs };

// For a model whose legs and torso each play a clip.
struct Halves {
  std::vector<Drive> drives{};  // for each pose
  Clip restingTorso{};
  Clip restingLegs{};

  bool empty() const { return drives.empty(); }
};

// A muzzle flash, or a burst of sparks. Its images are skins of the document's `effects`.
struct Flash {
  int socket = kNoSocket;  // with none, it is at the model's origin
  uint32_t firstImage = 0;
  uint32_t images = 1;  // to choose among
  float scale = 1;      // game units for each texel
  float mostRoll = 0;   // in degrees
  int sparks = 0;
  uint32_t sparkImage = 0;
};

struct SoundCue {
  uint32_t sound = 0;  // among the document's
  int channel = 0;     // it cuts off the last one on this channel, unless that is 0
  float rate = 1;
};

// Something that game code does as play passes a frame. None changes the pose.
struct Event {
  uint32_t frame = 0;
  int32_t number = 0;
  std::string option;
  std::optional<Flash> flash{};
  std::optional<SoundCue> sound{};
  std::string name{};  // if it has one, in place of a number
};

// What an input from 0 to 1 stands for. It is only a label.
struct Range {
  float start = 0;
  float end = 0;
  bool isAngle = false;  // in degrees; otherwise in the game's units
};

// A slider that the model names: a pose parameter, which mixes animations, or a flex of its face.
struct Input {
  std::string name;
  float least = 0;
  float most = 1;
  bool isFlex = false;

  float clamped(float value) const { return std::clamp(value, least, most); }
  // A value's place in the range, from 0 to 1.
  float shareOf(float value) const {
    return most > least ? (clamped(value) - least) / (most - least) : 0;
  }
};

struct InputSetting {
  std::string name;
  float value = 0;

  bool operator==(const InputSetting&) const = default;
};

// A clip that the file describes to game code.
struct Sequence {
  Clip clip;
  // It may be several animations in a grid, which the two aim inputs mix.
  glm::uvec2 blends{1};
  std::array<Range, 2> aims{};
  std::vector<Event> events{};
  int32_t activity = 0;        // what the game's monsters use it for
  glm::vec3 movement{0};       // how far it would travel, if it plays on the spot
  std::string activityName{};  // if the file has that, in place of a number
  // What a user who picks it will want, as a run needs a direction.
  std::optional<InputSetting> setting{};
};

// Game code turns heads and turrets with four inputs, and speech moves a mouth with a fifth.
inline constexpr int kMouthInput = 4;

// One bone that an input moves.
struct Controller {
  int bone = kNoBone;
  int input = 0;
  Range range{};
};

// A box in a bone's space.
struct Hitbox {
  int bone = 0;
  int32_t group = 0;
  Bounds box{};
};

}  // namespace mdl
