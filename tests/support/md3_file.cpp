#include "support/md3_file.h"

#include "base/text.h"

namespace mdl::test {
namespace {

constexpr int kHeaderSize = 108;  // of the file, and of a surface

File surfaceBytes(const Md3Surface& surface, int frames, bool shadersComeFirst) {
  Writer triangles;
  Writer shaders;
  Writer uvs;
  Writer vertices;
  for (const auto& [a, b, c] : surface.triangles) triangles.i32({a, b, c});
  for (const std::string& name : surface.shaders) shaders.text(name, 64).i32({0});
  for (int i = 0; i < std::ssize(surface.vertices); ++i) uvs.f32({i / 4.0, 0.5});
  for (int frame = 0; frame < frames; ++frame) {
    for (const glm::vec3& vertex : surface.vertices) {
      const glm::ivec3 steps((vertex + glm::vec3(frame, 0, 0)) * 64.0F);
      vertices.u16({steps.x, steps.y, steps.z}).u8({64, 0});
    }
  }
  const int uvsAt = kHeaderSize + triangles.size() + shaders.size();
  return Writer()
      .text(surface.magic)
      .text(surface.name, 64)
      .i32({0, frames, std::ssize(surface.shaders), std::ssize(surface.vertices),
            std::ssize(surface.triangles)})
      .i32({kHeaderSize + (shadersComeFirst ? shaders.size() : 0),
            kHeaderSize + (shadersComeFirst ? 0 : triangles.size()), uvsAt, uvsAt + uvs.size(),
            uvsAt + uvs.size() + vertices.size()})
      .bytes(shadersComeFirst ? shaders : triangles)
      .bytes(shadersComeFirst ? triangles : shaders)
      .bytes(uvs)
      .bytes(vertices);
}

}  // namespace

File Md3File::bytes() const {
  Writer body;
  for (int frame = 0; frame < frames; ++frame)
    body.zeros(40).text(frame < std::ssize(frameNames) ? frameNames[frame] : "(from ASE)", 16);
  const int tagsAt = kHeaderSize + body.size();
  for (int frame = 0; frame < frames; ++frame) {
    for (const auto& [name, origin, axes, step] : tags) {
      body.text(name, 64);
      for (const glm::vec3& v :
           {origin + step * static_cast<float>(frame), axes[0], axes[1], axes[2]})
        body.f32({v.x, v.y, v.z});
    }
  }
  const int surfacesAt = kHeaderSize + body.size();
  for (const Md3Surface& surface : surfaces)
    body.bytes(surfaceBytes(surface, surface.frames.value_or(frames), shadersComeFirst));
  return Writer()
      .text("IDP3")
      .i32({15})
      .zeros(64)
      .i32({flags, frames, std::ssize(tags), std::ssize(surfaces), 0})
      .i32({kHeaderSize, tagsAt, surfacesAt, kHeaderSize + body.size()})
      .bytes(body);
}

Md3File legsMd3(int frames) {
  return {frames, {{"tag_torso", {0, 0, 20}}}, {{"l_legs", {""}}}};
}

Md3File torsoMd3(int frames) {
  return {frames, {{"tag_head", {0, 0, 20}}, {"tag_weapon", {0, 5, 0}}}, {{"u_torso", {""}}}};
}

Md3File headMd3() {
  return {.surfaces = {{"h_head", {""}}}};
}

std::string animationCfg(const std::map<int, std::string>& changed, int rows) {
  std::string text;
  for (int row = 0; row < rows; ++row)
    text += (changed.contains(row) ? changed.at(row) : join({2 * row, " 2 2 10"})) + "\n";
  return text;
}

}  // namespace mdl::test
