#pragma once

#include <glm/glm.hpp>
#include <optional>

#include "support/files.h"

// A small Source model. Unless a test says otherwise, it is one square of 10 units that faces +X,
// on one bone that rests at the origin.
namespace mdl::test::source {

struct Bone {
  std::string name = "root";
  int parent = -1;
  glm::vec3 position{0};
};

// One bone's keys, in whole units and degrees. A list that is short repeats its last.
struct Track {
  int bone = 0;
  std::vector<glm::ivec3> positions{};
  std::vector<glm::ivec3> angles{};
};

struct Animation {
  int frames = 1;
  std::vector<Track> tracks{};
  int flags = 0;
  int sectionFrames = 0;
  bool isInAni = false;
  File keys{};  // in place of the tracks
  float travel = 0;
};

struct Layer {
  int sequence;
  int flags = 0;
  glm::vec4 times{0};
  int parameter = 0;
};

struct Event {
  float time;
  std::string name;
  std::string option;
};

struct Sequence {
  std::string name = "idle";
  std::vector<int> grid{0};
  int flags = 0;
  std::string activity{};
  int rows = 1;
  std::array<int, 2> parameters{-1, -1};
  std::vector<float> keys{};  // Without them, each axis runs from -1 to 1.
  std::vector<float> weights{};
  std::vector<Layer> layers{};
  std::vector<Event> events{};
  int timeParameter = 0;
};

struct Slider {
  std::string name;
  float least = 0;
  float most = 1;
};

// Moves the vertex at the origin along X.
struct Flex {
  int target = 0;
  float by = 8;
  glm::vec4 ramp{0, 1, 10, 11};
  int secondTarget = 0;
  int side = 0;
};

// An operation, with a number or for operation 1 a constant.
struct Step {
  int operation;
  float operand = 0;
};

struct Rule {
  int target;
  std::vector<Step> steps;
};

struct Mesh {
  int slot = 0;
  glm::vec3 at{0};
  std::vector<std::pair<int, float>> weights{{0, 1}};
  bool isEye = false;
  std::vector<Flex> flexes{};
  bool isEmpty = false;
};

using Submodel = std::vector<Mesh>;

struct SourceFile {
  int version = 48;
  int checksum = 77;
  int flags = 0;
  std::vector<Bone> bones{Bone{}};
  std::vector<Animation> animations{Animation{}};
  std::vector<Sequence> sequences{Sequence{}};
  std::vector<Slider> parameters{};
  std::vector<std::string> includes{};
  std::vector<std::vector<Submodel>> parts{{{Mesh{}}}};
  std::vector<std::string> materials{"paint"};
  std::vector<std::string> folders{"models\\Things/"};
  std::vector<std::vector<int>> families{{0}};
  std::vector<std::string> attachments{};  // each 3 units above bone 0, which then has a hitbox too
  std::vector<std::string> targets{};
  std::vector<Slider> controllers{};
  std::vector<Rule> rules{};
  // Every eye's upper lid is then steered by targets 0 to 2, and sets target 3.
  bool hasLids = false;

  int lods = 1;  // The later ones have only each square's first triangle.
  bool hasFixups = false;
  std::optional<bool> hasLongRecords{};
  int stripFlags = 1;  // With 2, each square is one strip, or with long records one quad.

  File mdl() const;
  File vvd() const;
  File vtx() const;
  File ani() const;
  // Those of the four that it has a use for, from a path with no extension.
  NamedFiles files(const std::string& stem = "models/a") const;
};

struct VtfFile {
  int minorVersion = 4;
  int format = 0;
  int side = 2;
  int flags = 0;
  int mipmaps = 1;
  int frames = 1;
  int faces = 1;
  // Repeated to fill each picture. Its first byte is 1 more in each later frame or face, and 10
  // more in each smaller mipmap.
  File texel{200, 100, 50, 255};

  File bytes() const;
};

inline constexpr int kVtfHasAlpha = 0x2000;

// "materials/models/things/paint.vmt" with these keys besides its base texture, and that texture.
NamedFiles paintFiles(const std::string& keys = "", const VtfFile& base = {},
                      const std::string& shader = "VertexLitGeneric");

inline NamedFiles operator+(NamedFiles some, const NamedFiles& more) {
  some.insert(some.end(), more.begin(), more.end());
  return some;
}

}  // namespace mdl::test::source
