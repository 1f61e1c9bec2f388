#pragma once

#include "support/files.h"

// The parts of an MDL7 file.
namespace mdl::test::mdl7_parts {

inline constexpr int kNoBone = 65535;

inline File skin(int type, int width, int height, const File& data) {
  return Writer().u8({type, 0, 0, 0}).i32({width, height}).text("paint", 16).bytes(data);
}

inline File material(double red, double opacity) {
  return Writer().f32({red, 0, 0, 0, 0, 0, 0, opacity}).zeros(36);
}

inline File vertex(const glm::vec3& at, int link) {
  return Writer().f32({at.x, at.y, at.z}).u16({link}).f32({-1, 0, 0});
}

inline File move(int bone, const glm::vec3& by) {
  return Writer().f32({1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, by.x, by.y, by.z, 1}).u16({bone, 0});
}

// A quarter turn anticlockwise about Z.
inline File turn(int bone) {
  return Writer().f32({0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}).u16({bone, 0});
}

inline File frame(const std::string& name, const std::vector<File>& vertices,
                  const std::vector<File>& transforms = {}) {
  Writer file;
  file.text(name, 16).i32({std::ssize(vertices), std::ssize(transforms)});
  for (const File& record : vertices) file.bytes(record);
  for (const File& record : transforms) file.bytes(record);
  return file;
}

// One triangle, whose vertices belong to bones 0, 1 and none.
struct Group {
  std::vector<File> skins{};
  int skinNumber = -1;
  std::vector<File> frames{};
  int deformers = 0;

  File bytes() const {
    Writer file;
    file.u8({1, deformers, 0, 0})
        .i32({12345})
        .zeros(16)
        .i32({std::ssize(skins), 1, 1, 3, std::ssize(frames)});
    for (const File& each : skins) file.bytes(each);
    file.f32({1.25, -0.5})
        .u16({0, 1, 2, 0, 0, 65535})
        .i32({skinNumber})
        .u16({65535, 65535, 65535})
        .i32({-1});
    file.bytes(vertex({0, 0, 0}, 0))
        .bytes(vertex({0, 0, 10}, 1))
        .bytes(vertex({0, 10, 0}, kNoBone));
    for (const File& each : frames) file.bytes(each);
    return file;
  }
};

inline File mdl7(const std::vector<Group>& groups, const std::vector<int>& parents = {},
                 const File& deformers = {}) {
  Writer body;
  for (const int parent : parents) body.u16({parent, 0}).f32({7, 7, 7}).zeros(20);
  for (const Group& group : groups) body.bytes(group.bytes());
  body.bytes(deformers);
  return Writer()
      .text("MDL7")
      .i32({0, std::ssize(parents), std::ssize(groups), 48 + body.size(), 0, 0})
      .u16({36, 28, 16, 68, 8, 26, 26, 26, 68, 24})
      .bytes(body);
}

}  // namespace mdl::test::mdl7_parts
