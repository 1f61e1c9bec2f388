#pragma once

#include <glm/mat3x3.hpp>
#include <map>
#include <optional>

#include "support/files.h"

// Quake III's files. As in files.h, the shape is one triangle that faces +X, and frame number n is
// moved n units along X.
namespace mdl::test {

struct Md3Tag {
  std::string name;
  glm::vec3 origin{0};
  glm::mat3 axes{1};  // where the child's +X, +Y and +Z point
  glm::vec3 step{0};  // how far the origin moves in each frame
};

struct Md3Surface {
  std::string name = "body";
  std::vector<std::string> shaders{"paint"};
  std::vector<glm::vec3> vertices{{0, 0, 0}, {0, 0, 10}, {0, 10, 0}};
  std::vector<std::array<int, 3>> triangles{{0, 1, 2}};
  std::optional<int> frames{};  // if not the model's
  std::string magic = "IDP3";
};

struct Md3File {
  int frames = 1;
  std::vector<Md3Tag> tags{};
  std::vector<Md3Surface> surfaces{Md3Surface()};
  uint32_t flags = 0;
  std::vector<std::string> frameNames{};  // the rest have an exporter's name
  bool shadersComeFirst = false;

  // Vertex n has the coordinates (n / 4, 0.5).
  File bytes() const;
};

// A player's three parts. Each hangs 20 units above the last, and a weapon 5 to the torso's left.
Md3File legsMd3(int frames = 30);
Md3File torsoMd3(int frames = 26);
Md3File headMd3();

// Row n has two frames from 2n, both of which loop, at 10 a second, unless `changed` has that row.
std::string animationCfg(const std::map<int, std::string>& changed = {}, int rows = 25);

}  // namespace mdl::test
