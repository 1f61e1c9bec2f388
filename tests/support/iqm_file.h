#pragma once

#include "support/files.h"

// Inter-Quake Models. By default: one triangle that faces +X, wholly on one joint.
namespace mdl::test {

// A translation, a rotation as x, y, z and w, and a scale.
using IqmPlace = std::array<double, 10>;

// `degrees` is a turn about Z, anticlockwise from above.
IqmPlace iqmPlace(const glm::vec3& position, double degrees = 0, double scale = 1);

struct IqmJoint {
  std::string name = "root";
  int parent = -1;
  IqmPlace rest = iqmPlace({0, 0, 0});
};

struct IqmArray {
  enum Kind : uint8_t { kPositions, kUvs, kNormals, kTangents, kIndices, kWeights, kCustom = 16 };
  enum Format : uint8_t { kI8, kU8, kI16, kU16, kI32, kU32, kHalf, kFloat, kDouble };

  Kind kind;
  Format format;
  int components;
  std::vector<double> values;
};

// Each is in the place of its kind, and all are in the usual formats.
std::vector<IqmArray> iqmTriangle();

struct IqmMesh {
  std::string name = "body";
  std::string material = "paint";
  int firstVertex = 0;
  int vertices = 3;
  int firstTriangle = 0;
  int triangles = 1;
};

struct IqmAnimation {
  std::string name;
  int first = 0;
  int count = 1;
  double fps = 10;
};

struct IqmFile {
  int version = 2;
  std::vector<IqmMesh> meshes{IqmMesh()};
  std::vector<IqmArray> arrays = iqmTriangle();
  std::vector<std::array<int, 3>> triangles{{0, 1, 2}};
  std::vector<IqmJoint> joints{IqmJoint()};
  std::vector<std::vector<IqmPlace>> frames{};  // each has a place for every joint
  std::vector<IqmAnimation> animations{};

  File bytes() const { return write(true); }
  // Just the channel sets, the frames and the animations.
  File animationBytes() const { return write(false); }

 private:
  File write(bool hasMesh) const;
};

}  // namespace mdl::test
