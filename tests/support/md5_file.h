#pragma once

#include "support/files.h"

// MD5's two kinds of text. By default: one triangle that faces +X, wholly on one joint.
namespace mdl::test {

struct Md5Joint {
  std::string name = "root";
  int parent = -1;
  glm::vec3 position{0};
  glm::vec3 rotation{0};  // a quaternion's x, y and z
  int mask = 0;           // in an animation: which of those six each frame replaces
};

struct Md5Weight {
  glm::vec3 offset{0};
  int joint = 0;
  double bias = 1;
};

struct Md5Mesh {
  std::string shader = "paint";
  std::vector<std::vector<Md5Weight>> vertices{
      {Md5Weight{{0, 0, 0}}}, {Md5Weight{{0, 0, 10}}}, {Md5Weight{{0, 10, 0}}}};
  std::vector<std::array<int, 3>> triangles{{0, 1, 2}};
};

struct Md5MeshFile {
  std::vector<Md5Joint> joints{Md5Joint()};  // in the model's space
  std::vector<Md5Mesh> meshes{Md5Mesh()};

  std::string text() const;
  File bytes() const { return textFile(text()); }
};

struct Md5AnimFile {
  std::vector<Md5Joint> joints{{.mask = 1}};  // the base frame, each in its parent's space
  std::vector<std::vector<double>> frames{{0}, {1}};
  int rate = 24;

  std::string text() const;
  File bytes() const { return textFile(text()); }
};

// Frame number n moves the one joint n units along X.
Md5AnimFile md5Slide(int frames, int rate = 24);

}  // namespace mdl::test
