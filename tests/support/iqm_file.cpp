#include "support/iqm_file.h"

#include <algorithm>
#include <glm/gtc/packing.hpp>
#include <glm/trigonometric.hpp>

namespace mdl::test {
namespace {

constexpr int kIqmHeaderSize = 124;
constexpr int kW = 6;

void writeValue(Writer& file, IqmArray::Format format, double value) {
  if (format <= IqmArray::kU8) {
    file.u8({static_cast<int>(value)});
  } else if (format <= IqmArray::kU16) {
    file.u16({static_cast<int>(value)});
  } else if (format <= IqmArray::kU32) {
    file.i32({static_cast<int64_t>(value)});
  } else if (format == IqmArray::kHalf) {
    file.u16({glm::packHalf1x16(static_cast<float>(value))});
  } else if (format == IqmArray::kFloat) {
    file.f32({value});
  } else {
    file.bytes(patched(File(8), 0, value));
  }
}

// Version 1 leaves out w, which it takes to be negative.
std::vector<double> channelsOf(const IqmPlace& place, int version) {
  std::vector<double> channels(place.begin(), place.end());
  if (version != 1) return channels;
  for (int k = 3; k < kW && place[kW] > 0; ++k) channels[k] = -channels[k];
  channels.erase(channels.begin() + kW);
  return channels;
}

// Each of these adds to the file, and gives the offset by which to find it.
struct Sections {
  Writer body;
  Writer text = Writer().zeros(1);

  int place(const Writer& section) {
    const int at = section.size() > 0 ? kIqmHeaderSize + body.size() : 0;
    body.bytes(section).zeros((4 - section.size() % 4) % 4);
    return at;
  }
  int name(const std::string& words) {
    const int at = text.size();
    text.text(words).zeros(1);
    return at;
  }
};

struct Motion {
  Writer sets;
  Writer frames;
  int values = 0;
};

// A channel that changes is spread over the whole range of a u16.
Motion motionOf(const IqmFile& file) {
  Motion motion;
  std::vector<Writer> frames(file.frames.size());
  for (size_t joint = 0; !frames.empty() && joint < file.frames[0].size(); ++joint) {
    Writer offsets;
    Writer scales;
    int mask = 0;
    for (int k = 0; k < (file.version == 1 ? 9 : 10); ++k) {
      std::vector<double> values(frames.size());
      for (size_t i = 0; i < frames.size(); ++i)
        values[i] = channelsOf(file.frames[i][joint], file.version)[k];
      const auto [least, most] = std::minmax_element(values.begin(), values.end());
      const double step = (*most - *least) / 65535;
      offsets.f32({*least});
      scales.f32({step});
      if (step == 0) continue;
      mask |= 1 << k;
      ++motion.values;
      for (size_t i = 0; i < frames.size(); ++i)
        frames[i].u16({static_cast<int>(std::lround((values[i] - *least) / step))});
    }
    const int parent = joint < file.joints.size() ? file.joints[joint].parent : -1;
    motion.sets.i32({parent, mask}).bytes(offsets).bytes(scales);
  }
  for (const Writer& frame : frames) motion.frames.bytes(frame);
  return motion;
}

}  // namespace

IqmPlace iqmPlace(const glm::vec3& position, double degrees, double scale) {
  const double half = glm::radians(degrees) / 2;
  return {position.x,     position.y,     position.z, 0,     0,
          std::sin(half), std::cos(half), scale,      scale, scale};
}

std::vector<IqmArray> iqmTriangle() {
  return {{IqmArray::kPositions, IqmArray::kFloat, 3, {0, 0, 0, 0, 0, 10, 0, 10, 0}},
          {IqmArray::kUvs, IqmArray::kFloat, 2, {0, 0.5, 0.25, 0.5, 0.5, 0.5}},
          {IqmArray::kNormals, IqmArray::kFloat, 3, {1, 0, 0, 1, 0, 0, 1, 0, 0}},
          {IqmArray::kTangents, IqmArray::kU8, 4, std::vector<double>(12)},
          {IqmArray::kIndices, IqmArray::kU8, 4, std::vector<double>(12)},
          {IqmArray::kWeights, IqmArray::kU8, 4, {255, 0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0}}};
}

File IqmFile::write(bool hasMesh) const {
  const IqmFile shape =
      hasMesh ? *this : IqmFile{.meshes = {}, .arrays = {}, .triangles = {}, .joints = {}};
  Sections file;
  Writer meshList;
  Writer arrayList;
  Writer triangleList;
  Writer jointList;
  Writer animationList;
  for (const IqmMesh& mesh : shape.meshes) {
    meshList.i32({file.name(mesh.name), file.name(mesh.material), mesh.firstVertex, mesh.vertices,
                  mesh.firstTriangle, mesh.triangles});
  }
  for (const IqmArray& array : shape.arrays) {
    Writer values;
    for (const double value : array.values) writeValue(values, array.format, value);
    arrayList.i32({array.kind, 0, array.format, array.components, file.place(values)});
  }
  for (const auto& [a, b, c] : shape.triangles) triangleList.i32({a, b, c});
  for (const IqmJoint& joint : shape.joints) {
    jointList.i32({file.name(joint.name), joint.parent});
    for (const double value : channelsOf(joint.rest, version)) jointList.f32({value});
  }
  for (const IqmAnimation& each : animations)
    animationList.i32({file.name(each.name), each.first, each.count}).f32({each.fps}).i32({0});

  const Motion motion = motionOf(*this);
  const int64_t vertices =
      shape.arrays.empty() ? 0 : std::ssize(arrays[0].values) / arrays[0].components;
  Writer header;
  const auto add = [&](size_t count, const Writer& section) {
    header.i32({static_cast<int64_t>(count), file.place(section)});
  };
  add(file.text.size(), file.text);
  add(shape.meshes.size(), meshList);
  header.i32({std::ssize(shape.arrays), vertices, file.place(arrayList)});
  add(shape.triangles.size(), triangleList);
  header.i32({0});  // adjacency
  add(shape.joints.size(), jointList);
  add(frames.empty() ? 0 : frames[0].size(), motion.sets);
  add(animations.size(), animationList);
  header.i32({std::ssize(frames), motion.values, file.place(motion.frames)}).zeros(20);
  Writer start;
  start.text("INTERQUAKEMODEL", 16).i32({version, kIqmHeaderSize + file.body.size(), 0});
  return start.bytes(header).bytes(file.body);
}

}  // namespace mdl::test
