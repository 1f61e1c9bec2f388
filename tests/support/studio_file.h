#pragma once

#include <array>
#include <glm/glm.hpp>
#include <string>
#include <vector>

#include "support/file_writer.h"

// Half-Life models and their parts. Unless a test says otherwise, the shape is one white triangle
// that faces +X, on one bone at the origin.
namespace mdl::test::studio {

// A stored 1 moves a bone by one unit, or turns it by one degree.
enum Channel : uint8_t { kX, kY, kZ, kRoll, kPitch, kYaw };

// In every palette. All other indices are (200, 100, 50).
enum Index : uint8_t { kWhite, kRed, kGreen, kBlue };

struct Bone {
  std::string name = "root";
  int parent = -1;
  glm::vec3 position{0};
  std::array<int, 6> controllers{-1, -1, -1, -1, -1, -1};
};

// One run that stores each of these values.
File runOf(const std::vector<int>& values);

struct Track {
  int bone = 0;
  Channel channel = kX;
  File runs;
  int blend = 0;
};

struct Event {
  int frame = 0;
  int number = 0;
  std::string option = "a.wav";
};

struct Sequence {
  std::string name = "idle";
  int frames = 1;
  std::vector<Track> tracks{};
  double fps = 10;
  bool loops = true;
  int activity = 0;
  int blends = 1;
  int group = 0;
  int motionType = 0;
  double movement = 0;  // along X
  std::vector<Event> events{};
  int gap = 0;  // between its records and its runs
};

struct Vertex {
  glm::vec3 position;
  int bone = 0;
  std::array<int, 8> weights{};  // four weights, then four bones
};

struct Submodel {
  std::string name = "shape";
  std::vector<Vertex> vertices{{{0, 0, 0}}, {{0, 0, 10}}, {{0, 10, 0}}};  // none makes it blank
  int slot = 0;
  glm::vec3 normal{1, 0, 0};
  bool isFan = false;                             // of all its vertices; otherwise a strip
  std::vector<std::array<int, 2>> coordinates{};  // by default, vertex n has s = n and t = 1
};

struct Texture {
  std::string name = "skin.bmp";
  uint32_t flags = 0;
  int width = 4;
  int height = 2;
  File indices{kWhite};  // repeated to fill it
};

struct Controller {
  int type = 0x20;
  double start = -60;
  double end = 60;
  int input = 0;
};

struct Studio {
  std::vector<Bone> bones{Bone{}};
  std::vector<Sequence> sequences{Sequence{}};
  std::vector<std::vector<Submodel>> bodyGroups{{Submodel{}}};
  std::vector<Texture> textures{Texture{}};
  std::vector<std::vector<int>> families{{0}};
  std::vector<Controller> controllers{};
  int hitboxes = 0;     // each a unit cube on the last bone, in the group of its number
  int attachments = 0;  // each at (1, 2, 3) on the last bone
  bool hasTextureFile = false;
  // Xash3D's weights. Each bone is bound where it rests, if it has no parent.
  bool isWeighted = false;

  File bytes() const;
  File textureFile() const;
  File sequenceFile(int group) const;  // its stored name is "stored0N.mdl"
};

}  // namespace mdl::test::studio
