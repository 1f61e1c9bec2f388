#pragma once

#include "games/source/records.h"
#include "model/model.h"

// What one ".mdl" says. Every number in it that names something else of the same file is in range.
namespace mdl::source {

inline constexpr uint32_t kFirstVersion = 25;  // Earlier ones with this magic are Half-Life's.

// Flags of a model.
inline constexpr uint32_t kStaticProp = 0x10;

// Flags of an animation and of a sequence.
inline constexpr uint32_t kLoops = 0x1;
inline constexpr uint32_t kDelta = 0x4;
// Of an animation alone.
inline constexpr uint32_t kAllZeros = 0x20;
inline constexpr uint32_t kByFrame = 0x40;
// Of a sequence alone.
inline constexpr uint32_t kAutoplay = 0x8;
inline constexpr uint32_t kPostDelta = 0x10;
inline constexpr uint32_t kTimedByParameter = 0x80;
inline constexpr uint32_t kHidden = 0x400;
inline constexpr uint32_t kDeclared = 0x800;

inline constexpr int kNone = -1;

// What a bone's runs of values are measured by.
struct BoneScales {
  glm::vec3 restAngles;
  glm::vec3 position;
  glm::vec3 angles;
};

// One clip of bone keys. Users choose a sequence, which mixes one or more of these.
struct Animation {
  int64_t start = 0;  // of its record
  float fps = 0;
  uint32_t flags = 0;
  uint32_t frames = 1;
  uint32_t sectionFrames = 0;  // 0 if it has no sections
  glm::vec3 movement{0};
};

// Another sequence of the same file, which is laid over one.
struct SequenceLayer {
  uint32_t sequence;
  int parameter;
  uint32_t flags;
  glm::vec4 times;  // its start, peak, tail and end
};

// The columns or the rows of a sequence's grid.
struct Axis {
  int parameter = kNone;
  std::vector<float> keys{0};  // the parameter's value at each
};

struct StudioSequence {
  std::string name;
  std::string activity;
  uint32_t flags = 0;
  std::vector<uint32_t> grid{};  // of animations, row by row; empty if there is nothing to play
  std::array<Axis, 2> axes{};
  std::vector<float> weights{};  // for each bone
  std::vector<SequenceLayer> layers{};
  int timeParameter = kNone;
  std::vector<std::pair<float, Event>> events{};  // each after its time, from 0 to 1
};

// One eyelid of a face that steers its lids by angles.
struct Lid {
  std::array<uint32_t, 3> steeringTargets;
  glm::vec3 angles;
  uint32_t target;
  float radius;
};

// How an eye's iris is projected, in the space of the stored vertices.
struct Iris {
  glm::vec3 centre;
  glm::vec3 right;  // These two are times the iris's scale.
  glm::vec3 up;
};

// Moves some vertices of a mesh. With two morphs, each move says how it is shared between them.
struct Flex {
  uint32_t morph;
  std::optional<uint32_t> secondMorph;
  Reader moves;
  uint32_t moveSize;
};

// All the flexes that follow one target along one ramp.
struct FlexMorph {
  uint32_t target;
  glm::vec4 ramp;
};

struct FlexRule {
  uint32_t target;
  Reader steps;
};

struct StudioMesh {
  uint32_t slot = 0;
  uint64_t firstVertex = 0;  // in the ".vvd", once its fixups are applied
  uint32_t vertices = 0;
  std::optional<Iris> iris{};
  std::vector<Flex> flexes{};
  // Its place in the tree that the ".vtx" repeats.
  uint16_t bodyGroup = 0;
  uint16_t submodel = 0;
  uint32_t number = 0;
};

struct Studio {
  SharedBytes bytes;  // Keys and moves are read from these when they are needed.
  int32_t version = 0;
  uint32_t checksum = 0;
  uint32_t flags = 0;
  std::string compiledPath;  // below "models/"

  std::vector<Bone> bones;
  std::vector<BoneScales> scales;
  std::vector<Socket> attachments;
  std::vector<Hitbox> hitboxes;

  std::vector<Animation> animations;
  std::vector<StudioSequence> sequences;
  std::vector<Input> parameters;
  std::vector<std::string> includes;
  std::string aniPath;
  std::vector<int64_t> blocks;  // where each starts in the ".ani"

  std::vector<BodyGroup> bodyGroups;
  std::vector<StudioMesh> meshes;
  std::vector<std::string> materials;
  std::vector<std::string> materialFolders;
  std::vector<std::vector<uint32_t>> families;  // for each, the material of each slot

  std::vector<std::string> flexTargets;
  std::vector<Input> flexControllers;
  std::vector<FlexRule> flexRules;
  std::vector<FlexMorph> morphs;
  std::vector<Lid> lids;

  std::vector<Diagnostic> warnings;
};

// Refuses, by name, the other formats that start with the same magic.
Result<Studio> readStudio(Bytes bytes);

// The steps of that. Each takes the file's header, and leaves any failure in its RecordFile.
void readAnimations(const Record& header, Studio& studio);
void readEvents(const Record& header, Studio& studio);
void readBodies(const Record& header, Studio& studio);
void readEyes(const Record& header, Studio& studio);
void readFlexes(const Record& header, Studio& studio);

// A slider from a record's two bounds, whichever is the greater.
inline Input inputOf(std::string name, const Record& record, int64_t field) {
  const float first = record.f32(field);
  const float second = record.f32(field + 4);
  return {std::move(name), std::min(first, second), std::max(first, second)};
}

template <typename List>
bool isIn(const List& list, int64_t number) {
  return number >= 0 && number < std::ssize(list);
}

// Where a bone is thrown further than this, it stays here. 256 such steps are still a usable point.
inline constexpr float kFurthest = 1e6F;

}  // namespace mdl::source
