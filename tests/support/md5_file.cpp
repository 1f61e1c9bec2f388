#include "support/md5_file.h"

#include <bit>

#include "base/text.h"

namespace mdl::test {
namespace {

constexpr const char* kStart = "MD5Version 10\ncommandline \"\"\n";

// With a space before each.
std::string numbers(const std::vector<double>& values) {
  std::string text;
  for (const double value : values) text += " " + decimal(value, 7);
  return text;
}

std::string triple(const glm::vec3& v) {
  return join({" (", numbers({v.x, v.y, v.z}), " )"});
}

std::string meshText(const Md5Mesh& mesh) {
  std::string text =
      join({"mesh {\nshader \"", mesh.shader, "\"\nnumverts ", decimal(mesh.vertices.size())});
  std::string weights;
  int count = 0;
  for (size_t i = 0; i < mesh.vertices.size(); ++i) {
    text += join({"\nvert ", decimal(i), " ( 0 1 ) ", decimal(count), " ",
                  decimal(mesh.vertices[i].size())});
    for (const Md5Weight& weight : mesh.vertices[i]) {
      weights += join({"\nweight ", decimal(count++), " ", weight.joint, numbers({weight.bias}),
                       triple(weight.offset)});
    }
  }
  text += "\nnumtris " + decimal(mesh.triangles.size());
  for (size_t i = 0; i < mesh.triangles.size(); ++i) {
    text += "\ntri " + decimal(i);
    for (const int corner : mesh.triangles[i]) text += " " + decimal(corner);
  }
  return join({text, "\nnumweights ", decimal(count), weights, "\n}\n"});
}

}  // namespace

std::string Md5MeshFile::text() const {
  std::string text =
      join({kStart, "numJoints ", joints.size(), "\nnumMeshes ", meshes.size(), "\njoints {\n"});
  for (const Md5Joint& joint : joints) {
    text += join({"\t\"", joint.name, "\" ", joint.parent, triple(joint.position),
                  triple(joint.rotation), " // a\n"});
  }
  text += "}\n";
  for (const Md5Mesh& mesh : meshes) text += meshText(mesh);
  return text;
}

std::string Md5AnimFile::text() const {
  std::string hierarchy;
  std::string base;
  int values = 0;
  for (const Md5Joint& joint : joints) {
    hierarchy += join({"\"", joint.name, "\" ", joint.parent, " ", joint.mask, " ", values, "\n"});
    base += join({triple(joint.position), triple(joint.rotation), "\n"});
    values += std::popcount(static_cast<unsigned>(joint.mask));
  }
  std::string boxes;
  std::string rest;
  for (size_t i = 0; i < frames.size(); ++i) {
    boxes += "( 0 0 0 ) ( 0 0 0 )\n";
    rest += join({"frame ", decimal(i), " {", numbers(frames[i]), " }\n"});
  }
  return join({kStart, "numFrames ", decimal(frames.size()), "\nnumJoints ", joints.size(),
               "\nframeRate ", rate, "\nnumAnimatedComponents ", values, "\nhierarchy {\n",
               hierarchy, "}\nbounds {\n", boxes, "}\nbaseframe {\n", base, "}\n", rest});
}

Md5AnimFile md5Slide(int frames, int rate) {
  Md5AnimFile file{.frames = {}, .rate = rate};
  for (int i = 0; i < frames; ++i) file.frames.push_back({static_cast<double>(i)});
  return file;
}

}  // namespace mdl::test
